package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"slices"
	"time"

	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/sim"
)

const (
	// saveEvery is how often the page sends the work of a student who never rests.
	saveEvery = 2500 * time.Millisecond
	// askEvery is how often it asks for news, and watchEvery how often the teacher's page does.
	askEvery   = 2500 * time.Millisecond
	watchEvery = 1500 * time.Millisecond
)

// pass is a teacher's or a student's access to a class.
type pass struct {
	Key, Code string
	url       string
}

var client = http.Client{Timeout: 3 * patience, Transport: &http.Transport{MaxIdleConnsPerHost: 1000}}

func (p pass) call(method, path string, body, into any) error {
	var text []byte
	if body != nil {
		var err error
		if text, err = json.Marshal(body); err != nil {
			return err
		}
	}
	request, err := http.NewRequest(method, p.url+path, bytes.NewReader(text))
	if err != nil {
		return err
	}
	request.Header.Set("Authorization", "Bearer "+p.Key)
	response, err := client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	text, err = io.ReadAll(response.Body)
	switch {
	case response.StatusCode >= http.StatusBadRequest:
		return fmt.Errorf("%s %s: %s %s", method, request.URL.Path, response.Status, bytes.TrimSpace(text))
	case err != nil || into == nil:
		return err
	}
	return json.Unmarshal(text, into)
}

// openLesson starts a class on a lab of the scenario, enrols the students, and returns the teacher's pass.
func (c class) openLesson(students []*student) (pass, error) {
	teacher := pass{url: "http://" + c.host + "/api/v1/classes"}
	lab := message{
		"euaLab": 1, "title": "Load", "scenario": c.file,
		"rules": message{"algorithms": []string{"mcf", "optimal"}, "moveUsers": true},
		// Nobody answers the question, so each save is checked and scored against the step.
		"steps": []message{{"title": "Serve more", "goals": []message{{"kind": "served", "value": 1}, {"kind": "ask-text"}}}},
	}
	err := teacher.call(http.MethodPost, "", message{"lab": lab}, &teacher)
	teacher.url += "/" + teacher.Code
	for i := 0; err == nil && i < len(students); i++ {
		students[i].pass = &pass{url: teacher.url}
		err = teacher.call(http.MethodPost, "/students", message{"nickname": fmt.Sprint("Student ", i+1)}, students[i].pass)
		if err == nil {
			err = students[i].pass.call(http.MethodGet, "/work", nil, nil)
		}
	}
	return teacher, err
}

// watch is a page that asks for news.
func (p pass) watch(path string, every time.Duration, start, end time.Time) error {
	for time.Sleep(time.Until(start)); time.Now().Before(end); time.Sleep(every) {
		if err := p.call(http.MethodGet, path, nil, nil); err != nil {
			return err
		}
	}
	return nil
}

// work is the users who have moved, as the page sends them, or else the whole scenario.
func (s *student) work(whole bool) message {
	s.moving.Lock()
	defer s.moving.Unlock()
	work := message{"choice": message{"solver": s.solver, "seed": 1}}
	if whole {
		work["scenario"] = &sim.Scenario{Name: s.scenario.Name, Resources: s.scenario.Resources, Servers: s.scenario.Servers, Users: slices.Clone(s.scenario.Users)}
		return work
	}
	var moved edit.Edit
	for i, user := range s.scenario.Users {
		if user.Position != s.start[i].Position {
			moved.Users.Put = append(moved.Users.Put, edit.Put[sim.User]{Feature: user})
		}
	}
	work["edit"] = moved
	return work
}

// keepSaved sends the student's work as the page does: the newest, and one at a time.
func (s *student) keepSaved(start, end time.Time, whole bool) {
	for due := start; due.Before(end) && time.Now().Before(end); due = due.Add(saveEvery) {
		time.Sleep(time.Until(due))
		began := time.Now()
		if err := s.pass.call(http.MethodPut, "/work", s.work(whole), nil); err != nil {
			log.Print(err)
			s.failedSaves++
		} else {
			s.saves = append(s.saves, time.Since(began).Seconds()*1000)
		}
	}
}
