package released

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket" //nolint:depguard // this is a client
)

func TestMessages(t *testing.T) {
	conn, _, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(serve(t), "http")+"/ws", nil)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	_ = conn.SetReadDeadline(time.Now().Add(2 * time.Minute))

	var facts []string
	serial := 0
	// exchange sends a message with its own number as "rev" or "id", and notes the last reply to it.
	exchange := func(what, key, members string) {
		serial++
		if err := conn.WriteMessage(websocket.TextMessage, fmt.Appendf(nil, `{%q: %d, %s}`, key, serial, members)); err != nil {
			t.Fatal(err)
		}
		for {
			_, text, err := conn.ReadMessage()
			var reply map[string]any
			if err != nil || json.Unmarshal(text, &reply) != nil {
				t.Fatalf("%s: %v %s", what, err, text)
			}
			if reply[key] == float64(serial) && reply["done"] != false {
				facts = append(append(facts, fmt.Sprintf("%s: %s", what, reply["type"])), outline(what, text)...)
				return
			}
		}
	}
	exchange("load", "rev", `"type": "load", "scenario": `+scenario)
	for _, q := range [][2]string{
		{"why.user", `{"id": "y"}`}, {"why.server", `{"id": "a"}`},
		{"compare.score", `{"solver": "optimal", "timeLimitMs": 30000}`},
		{"advice.outage", `{}`}, {"advice.site", `{}`}, {"advice.upgrade", `{"percent": 300, "resource": 0}`},
		{"steps.all", `{}`}, {"steps.at", `{"step": 1}`},
		{"hand.check", `{"user": "z", "server": "a"}`}, {"hand.lapsed", `{}`},
		{"tick", `{"tick": 1, "settings": {"model": "waypoint", "seed": 1, "speed": 1.4, "tickSeconds": 5, "arrivals": 0, "stay": 0}}`},
		{"export", `{"format": "csv"}`}, {"nothing", `{}`},
	} {
		exchange(q[0], "id", fmt.Sprintf(`"type": "ask", "question": %q, "args": %s`, q[0], q[1]))
	}
	const user = `{"type": "Feature", "id": "w", "geometry": {"type": "Point", "coordinates": [10, 10]}, "properties": {"kind": "user", "demand": [1]}}`
	exchange("edit", "rev", `"type": "edit", "edit": {"users": {"remove": ["x"], "put": [{"feature": `+user+`, "index": 0}], "move": [{"id": "y", "to": [11, 11]}]}}`)
	exchange("bad edit", "rev", `"type": "edit", "edit": {"users": {"move": [{"id": "nobody", "to": [11, 11]}]}}`)
	exchange("choose", "rev", `"type": "choose", "choice": {"solver": "optimal", "seed": 2, "timeLimitMs": 30000}`)
	exchange("keep", "rev", `"type": "choose", "choice": {"solver": "mcf", "keep": true}`)
	exchange("by hand", "rev", `"type": "choose", "choice": {"solver": "hand"}`)
	stillHold(t, "messages", facts)
}
