package edit

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/paulmach/orb"
)

func TestADraftCopiesTheUsersOnlyWhenItMust(t *testing.T) {
	s := scenario("s", "a b")
	s.Servers[0].Radius = 100
	draft := &Draft{Base: s}
	for _, step := range []struct {
		user   string
		lon    float64
		nudges int
	}{{"a", 0.0001, 1}, {"a", 0.0002, 1}, {"b", 0.0003, 2}, {"a", 0.01, 0}, {"a", 0.02, 1}, {"a", 200, 1}, {"c", 0, 1}, {"a", 0, 0}} {
		e := Edit{}
		e.Users.Move = []Move{{step.user, orb.Point{step.lon, 0}}}
		want, wantErr := e.Apply(s)
		next, err := draft.Apply(e)
		if fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Fatalf("%v: %v; want %v", step, err, wantErr)
		}
		if !reflect.DeepEqual(draft.Scenario(), s) {
			t.Fatalf("%v changed the earlier draft", step)
		}
		if err == nil {
			s, draft = want, next
		}
		if len(draft.Nudges) != step.nudges || !reflect.DeepEqual(draft.Scenario(), s) {
			t.Fatalf("%v gave %+v", step, draft)
		}
	}
}
