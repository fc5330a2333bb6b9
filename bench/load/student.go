package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/gorilla/websocket" //nolint:depguard // this is a client, standing in for browsers
	"github.com/paulmach/orb"

	"github.com/eualab/eualab/sim"
)

type message = map[string]any

// result is a message from the server, without its layers.
type result struct {
	Rev   int
	Done  bool
	Error string
	sim.Summary
	at time.Time
}

// student is one websocket. One goroutine may send while another receives.
type student struct {
	conn    *websocket.Conn
	buffer  bytes.Buffer
	rev     int
	edits   map[int]time.Time // when each revision was due
	results []result
	// cloggedAt is the revision at which a client that does not read began the measured time.
	cloggedAt int

	solver   string
	dragging bool
	why      *explanation // nil unless the student asks for one
	// moving guards the student's own copy of the scenario.
	moving      sync.Mutex
	scenario    sim.Scenario
	start       []sim.User
	pass        *pass
	saves       []float64 // in ms
	failedSaves int
}

func (c class) connect() (*student, error) {
	conn, _, err := (&websocket.Dialer{HandshakeTimeout: patience}).Dial("ws://"+c.host+"/ws", nil)
	if err != nil {
		return nil, err
	}
	s := &student{conn: conn, edits: map[int]time.Time{}, solver: "mcf", scenario: *c.scenario, start: c.scenario.Users}
	s.scenario.Users = slices.Clone(c.scenario.Users)
	if c.explained {
		s.why = new(explanation)
	}
	s.send(message{"type": "load", "scenario": c.file, "choice": message{"solver": s.solver, "seed": 1}})
	err = s.receive(time.Now().Add(patience), func(r result) bool { return r.Done })
	s.results, s.buffer = nil, bytes.Buffer{}
	return s, err
}

// send ignores failure, which shows as edits without an answer.
func (s *student) send(m message) {
	s.rev++
	m["rev"] = s.rev
	_ = s.conn.SetWriteDeadline(time.Now().Add(patience))
	_ = s.conn.WriteJSON(m)
}

func (s *student) choose(solver string, seed int) {
	s.solver = solver
	s.send(message{"type": "choose", "choice": message{"solver": solver, "seed": seed, "timeLimitMs": 60_000}})
}

// receive collects results until one is the last that is wanted.
func (s *student) receive(deadline time.Time, last func(result) bool) error {
	_ = s.conn.SetReadDeadline(deadline)
	for {
		s.buffer.Reset()
		_, reader, err := s.conn.NextReader()
		if err == nil {
			_, err = s.buffer.ReadFrom(reader)
		}
		if err != nil {
			return err
		}
		if s.why != nil && bytes.HasPrefix(s.buffer.Bytes(), []byte(`{"type":"answer"`)) {
			s.why.answered()
			continue
		}
		r := result{at: time.Now()}
		// Parsing the layers is the browsers' work, and would take the server's cores here.
		head, _, cut := bytes.Cut(s.buffer.Bytes(), []byte(`,"layers":`))
		if cut {
			head = append(head, '}')
		}
		if rev, plain := revisionOf(head); plain && s.dragging {
			r.Rev = rev
		} else if err := json.Unmarshal(head, &r); err != nil {
			return err
		} else if r.Error != "" {
			return errors.New(r.Error)
		}
		if s.results = append(s.results, r); last(r) {
			return nil
		}
	}
}

// revisionOf reads a result's revision without parsing the rest, which a student who drags has no use for.
func revisionOf(head []byte) (rev int, plain bool) {
	rest, isResult := bytes.CutPrefix(head, []byte(`{"type":"result","rev":`))
	digits, _, _ := bytes.Cut(rest, []byte(","))
	rev, err := strconv.Atoi(string(digits))
	return rev, isResult && err == nil && !bytes.Contains(rest, []byte(`"error":`))
}

// drag moves one user after another, each for two seconds, about ten metres a step.
// It keeps to its timetable whatever the server does, so that a delay cannot hide later ones.
func (s *student) drag(seed uint64, start, end time.Time) {
	const stepsEach, stepDegrees = 20, 0.0001
	random := rand.New(rand.NewPCG(seed, 0))
	steps := int(end.Sub(start) / dragEvery)
	start = start.Add(time.Duration(random.Int64N(int64(dragEvery))))
	s.dragging = true
	lastRev, received := s.rev+steps, make(chan error)
	go func() { received <- s.receive(end.Add(patience), func(r result) bool { return r.Rev >= lastRev }) }()

	var user *sim.User
	var dx, dy float64
	var id, text []byte
	_ = s.conn.SetWriteDeadline(end.Add(patience))
	for step := range steps {
		if step%stepsEach == 0 {
			user = &s.scenario.Users[random.IntN(len(s.scenario.Users))]
			id, _ = json.Marshal(user.ID) // a string always encodes
			dy, dx = math.Sincos(2 * math.Pi * random.Float64())
		}
		s.moving.Lock()
		user.Position = orb.Round(orb.Point{user.Position[0] + dx*stepDegrees, user.Position[1] + dy*stepDegrees}).(orb.Point)
		s.moving.Unlock()
		due := start.Add(time.Duration(step) * dragEvery)
		time.Sleep(time.Until(due))
		s.rev++
		text = fmt.Appendf(text[:0], `{"type":"edit","rev":%d,"edit":{"users":{"move":[{"id":%s,"to":[%g,%g]}]}}}`, s.rev, id, user.Position[0], user.Position[1])
		_ = s.conn.WriteMessage(websocket.TextMessage, text)
		s.edits[s.rev] = due
		if s.why != nil && s.why.begin() {
			text = fmt.Appendf(text[:0], `{"type":"ask","id":%d,"question":"why.user","args":{"id":%s}}`, s.rev, id)
			_ = s.conn.WriteMessage(websocket.TextMessage, text)
		}
	}
	if err := <-received; err != nil {
		log.Printf("student %d: %v", seed+1, err)
	}
	_ = s.conn.Close()
}

func (s *student) waitForOptimal(start, end time.Time) {
	time.Sleep(time.Until(start))
	s.choose("optimal", 1)
	_ = s.receive(end, func(r result) bool { return r.Done })
	_ = s.conn.Close()
}
