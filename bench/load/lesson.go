package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"time"
)

const (
	// saveEvery is how often the page sends the work of a student who never rests.
	saveEvery  = 2500 * time.Millisecond
	watchEvery = time.Second
)

// pass is a teacher's or a student's access to a class.
type pass struct {
	Key, Code string
	url       string
}

var client = http.Client{Timeout: 3 * patience, Transport: &http.Transport{MaxIdleConnsPerHost: 200}}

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
		"steps": []message{{"title": "Serve everyone", "goals": []message{{"kind": "all-served"}}}},
	}
	err := teacher.call(http.MethodPost, "", message{"lab": lab}, &teacher)
	teacher.url += "/" + teacher.Code
	for i := 0; err == nil && i < len(students); i++ {
		students[i].pass = &pass{url: teacher.url}
		err = teacher.call(http.MethodPost, "/students", message{"nickname": fmt.Sprint("Student ", i+1)}, students[i].pass)
	}
	return teacher, err
}

// watch is the teacher's page.
func (p pass) watch(end time.Time) error {
	for ; time.Now().Before(end); time.Sleep(watchEvery) {
		if err := p.call(http.MethodGet, "", nil, nil); err != nil {
			return err
		}
	}
	return nil
}

// keepSaved sends the student's work as the page does: the newest, and one at a time.
func (s *student) keepSaved(start, end time.Time) {
	for due := start; due.Before(end) && time.Now().Before(end); due = due.Add(saveEvery) {
		time.Sleep(time.Until(due))
		began := time.Now()
		s.moving.Lock()
		file, err := s.scenario.MarshalJSON()
		s.moving.Unlock()
		if err == nil {
			err = s.pass.call(http.MethodPut, "/work", message{"scenario": json.RawMessage(file), "choice": message{"solver": s.solver, "seed": 1}}, nil)
		}
		if err != nil {
			log.Print(err)
			s.failedSaves++
		} else {
			s.saves = append(s.saves, time.Since(began).Seconds()*1000)
		}
	}
}
