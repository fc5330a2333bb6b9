package live

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"github.com/gorilla/websocket"
	"golang.org/x/time/rate"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/scenario/generate"
)

// BenchmarkDrag is one move of one of 500 users, from the client's message to MCF's result, over loopback.
func BenchmarkDrag(b *testing.B) {
	data, err := dataset.Load(b.Context(), dataset.Options{Offline: true})
	if err != nil {
		b.Fatal(err)
	}
	s, err := generate.Paper().Draw(data)
	if err != nil {
		b.Fatal(err)
	}
	file, _ := json.Marshal(s)
	defer func(was rate.Limit) { messageRate = was }(messageRate)
	messageRate = rate.Inf
	url, _ := serve(b, newHub(nil, nil))
	c := dial(b, url)
	c.send(`{"type":"load","rev":1,"scenario":%s}`, file)
	c.result(1)
	user, rev := s.Users[len(s.Users)/2], 1
	b.ReportAllocs()
	for b.Loop() {
		rev++
		lon, lat := user.Position.Lon()+0.002*math.Cos(float64(rev)/12), user.Position.Lat()+0.001*math.Sin(float64(rev)/12)
		message := fmt.Appendf(nil, `{"type":"edit","rev":%d,"edit":{"users":{"move":[{"id":%q,"to":[%.6f,%.6f]}]}}}`, rev, user.ID, lon, lat)
		if err := c.conn.WriteMessage(websocket.TextMessage, message); err != nil {
			b.Fatal(err)
		}
		if _, _, err := c.conn.ReadMessage(); err != nil {
			b.Fatal(err)
		}
	}
}
