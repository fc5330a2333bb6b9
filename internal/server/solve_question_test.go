package server

import (
	"net/http"
	"strings"
	"testing"
)

// One user, whom a dear server or a cheap one can serve.
const twoRents = `{"type":"FeatureCollection","eua":{"version":1,"resources":["cpu"]},"features":[
{"type":"Feature","id":"dear","geometry":{"type":"Point","coordinates":[0,0]},"properties":{"kind":"server","radius":9,"capacity":[2],"price":5}},
{"type":"Feature","id":"cheap","geometry":{"type":"Point","coordinates":[0,0]},"properties":{"kind":"server","radius":9,"capacity":[1],"price":1.5}},
{"type":"Feature","id":"u","geometry":{"type":"Point","coordinates":[0,0]},"properties":{"kind":"user","demand":[1]}}]}`

func TestSolveTakesPlanningQuestions(t *testing.T) {
	url := start(t) + "/api/v1/solve?"
	withEarlier := `{"scenario":` + twoRents + `,"from":{"assignment":{"u":"dear","gone":"dear"}}}`
	for _, c := range []struct {
		query, body string
		status      int
		want        string
	}{
		{"solver=optimal&minimise=price", twoRents, 200, `"minPrice":1.5`},
		{"solver=optimal&maxPrice=1", twoRents, 200, `"u":null`},
		{"solver=optimal&serve=0", twoRents, 200, `"serversUsed":0`},
		{"solver=optimal&minimise=moves,price", withEarlier, 200, `"u":"dear"`},
		{"solver=optimal&minimise=price,moves", withEarlier, 200, `"minMoves":1`},
		{"solver=optimal&minimise=moves", twoRents, 400, "earlier result"},
		{"solver=optimal&maxServers=few", twoRents, 400, "maxServers"},
		{"solver=optimal&minimise=price", strings.Replace(twoRents, "1.5", `"low"`, 1), 400, "cheap"},
		{"solver=mcf&maxServers=1", twoRents, 400, "mcf cannot"},
	} {
		if response, body := call(http.MethodPost, url+c.query, c.body); response.StatusCode != c.status || !strings.Contains(body, c.want) {
			t.Errorf("%s: %d %s; want %d with %s", c.query, response.StatusCode, body, c.status, c.want)
		}
	}
}
