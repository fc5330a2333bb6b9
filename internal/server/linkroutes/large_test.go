package linkroutes_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/base/limits"
)

// Each request here is a few kilobytes, and what it unpacks to is not.
func TestLargeLinksWaitForMemoryAndSmallOnesDoNot(t *testing.T) {
	c := newClient(t, "", 1<<22)
	file := strings.Replace(scenario("large"), "two", strings.Repeat("x", 2*limits.SmallBytes), 1)
	large, small := c.made("/api/v1/scenarios", file).ID, c.made("/api/v1/scenarios", scenario("small")).ID
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	if _, err := zipper.Write([]byte(file)); err != nil || zipper.Close() != nil {
		t.Fatal(err)
	}
	requests := [][2]string{
		{"/api/v1/scenarios/" + large}, {"/api/v1/links/" + large}, {"/api/v1/scenarios", zipped.String()},
		{"/api/v1/links/unpack", c.made("/api/v1/links/pack", `{"scenario":`+file+`}`).URL},
	}
	want := func(status int) {
		t.Helper()
		for _, request := range requests {
			if answer := c.send(request[0], request[1]); answer.Code != status {
				t.Errorf("%s: got %d %.100s; want %d", request[0], answer.Code, answer.Body, status)
			}
		}
	}
	others := c.site.Admission.Claim()
	if err := others.Add(limits.BytesInFlight); err != nil {
		t.Fatal(err)
	}
	want(http.StatusServiceUnavailable)
	c.wantJSON("/api/v1/scenarios/"+small, "", scenario("small"))
	others.Release()
	want(http.StatusOK)
}

func TestATraceTravelsInALinkOrTheRefusalSaysWhyNot(t *testing.T) {
	c := newClient(t, "", 1<<23)
	content := func(bytes int) string {
		return fmt.Sprintf(`{"scenario":%s,"state":{"trace":"1.%s"}}`, scenario("a"), strings.Repeat("A", bytes))
	}
	short, long := content(1000), content(2*limits.LinkStateBytes)
	c.wantJSON("/api/v1/links/unpack", c.made("/api/v1/links/pack", short).URL, short)
	c.wantJSON("/api/v1/links/"+c.made("/api/v1/links", long).ID, "", long)
	for path, body := range map[string]string{"/api/v1/links/pack": long, "/api/v1/links": content(limits.PackedTraceBytes)} {
		if answer := c.send(path, body); answer.Code != http.StatusBadRequest || !strings.Contains(answer.Body.String(), "the recorded movement") {
			t.Errorf("%s: %d %.200s", path, answer.Code, answer.Body)
		}
	}
}
