package link

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
)

const usualState = `{"choice":{"solver":"optimal","seed":18446744073709551615,"timeLimitMs":10000},` +
	`"view":{"lat":-37.814217,"lon":144.963161,"zoom":16.25},"compare":{"solver":"greedy","seed":7}}`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func contentOf(s *sim.Scenario) Content { return must(New(must(s.MarshalJSON()), []byte(usualState))) }

func drawn(data *dataset.Dataset, users, servers int, demands string, seed uint64) Content {
	recipe := generate.Paper()
	recipe.Users, recipe.Demands, recipe.Seed = users, demands, seed
	recipe.ServersPercent = 100 * float64(servers) / float64(len(data.Towers))
	return contentOf(must(recipe.Draw(data)))
}

func equal(a, b Content) bool {
	return bytes.Equal(a.Scenario, b.Scenario) && bytes.Equal(a.State, b.State)
}

func TestAnyScenarioComesBackWhole(t *testing.T) {
	between := func(low, high float64) *rapid.Generator[float64] {
		rounded := rapid.Map(rapid.Float64Range(low, high), func(x float64) float64 { return math.Round(x*1e6) / 1e6 })
		return rapid.OneOf(rounded, rapid.Float64Range(low, high))
	}
	values := rapid.SampledFrom([]json.RawMessage{[]byte(`"s1"`), []byte(`null`), []byte(`12345678901234567890.10`), []byte(`{"z":[1,{}],"a":"<b>"}`)})
	extra := rapid.MapOfN(rapid.StringMatching(`x[a-c"é]?`), values, 0, 2)
	check := rapid.Custom(func(t *rapid.T) Content {
		s := &sim.Scenario{Name: rapid.String().Draw(t, "name"), Source: rapid.String().Draw(t, "source")}
		for k := range rapid.IntRange(1, limits.Resources).Draw(t, "resources") {
			s.Resources = append(s.Resources, fmt.Sprint("r", k))
		}
		amounts := rapid.SliceOfN(between(0, 1e15), len(s.Resources), len(s.Resources))
		for i := range rapid.IntRange(0, 60).Draw(t, "features") {
			id, name := fmt.Sprint(rapid.StringMatching(`[su"]0?`).Draw(t, "id"), i+10), rapid.String().Draw(t, "name")
			at := orb.Point{between(-180, 180).Draw(t, "lon"), between(-90, 90).Draw(t, "lat")}
			if rapid.Bool().Draw(t, "user") {
				s.Users = append(s.Users, sim.User{ID: id, Name: name, Position: at, Demand: amounts.Draw(t, "demand"), Extra: extra.Draw(t, "extra")})
				continue
			}
			s.Servers = append(s.Servers, sim.Server{ID: id, Name: name, Position: at, Capacity: amounts.Draw(t, "capacity"),
				Radius: between(0, 500).Draw(t, "radius"), Off: rapid.Bool().Draw(t, "off"), Extra: extra.Draw(t, "extra")})
		}
		return contentOf(s)
	})
	for seed := range 100 {
		want := check.Example(seed)
		if got, err := Unpack(must(Pack(want)), nil); err != nil || !equal(got, want) {
			t.Fatalf("seed %d: %v\n%s\ncame back as\n%s", seed, err, want.Scenario, got.Scenario)
		}
	}
}

func TestLinksAreShortEnough(t *testing.T) {
	check := func(t *testing.T, data *dataset.Dataset) {
		for _, size := range []struct{ users, servers, under int }{{100, 20, 2000}, {len(data.Users), len(data.Towers), 12000}} {
			for _, demands := range []string{"paper", "many"} {
				longest := 0
				for seed := range uint64(5) {
					longest = max(longest, len("https://eua-lab.engineering.example.edu.au/#"+must(Pack(drawn(data, size.users, size.servers, demands, seed)))))
				}
				if t.Logf("%d users, %d servers, %s demands: %d characters", size.users, size.servers, demands, longest); longest >= size.under {
					t.Errorf("want under %d", size.under)
				}
			}
		}
	}
	t.Run("stand-in", func(t *testing.T) { check(t, dataset.StandIn()) })
	t.Run("dataset", func(t *testing.T) {
		const dir = "../../../../shared/eua-dataset"
		if _, err := os.Stat(dir); err != nil {
			t.Skip("no copy of the dataset beside the repository")
		}
		check(t, must(dataset.Load(t.Context(), dataset.Options{Dir: dir})))
	})
}

func wantRefusal(t *testing.T, fragment, cause string) {
	t.Helper()
	if _, err := Unpack(fragment, nil); err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("%.60s (%d characters): got %v; want %q", fragment, len(fragment), err, cause)
	}
}

func TestEveryCutAndEveryChangedCharacterIsNoticed(t *testing.T) {
	fragment := must(Pack(drawn(dataset.StandIn(), 10, 3, "paper", 1)))
	for length := range len(fragment) {
		wantRefusal(t, fragment[:length], "cut off")
		wantRefusal(t, fragment[:length]+"…", "cut off")
	}
	for i := strings.LastIndex(fragment, ".") + 1; i < len(fragment); i++ {
		wantRefusal(t, fragment[:i]+map[bool]string{true: "b", false: "a"}[fragment[i] == 'a']+fragment[i+1:], "damaged")
	}
	wantRefusal(t, "s=2.anything", "version 2")
	wantRefusal(t, "s=1.3.abc", "damaged")
	wantRefusal(t, "heading", "damaged")
}

func TestLinksSurviveMailAndChat(t *testing.T) {
	want := drawn(dataset.StandIn(), 10, 3, "paper", 1)
	f := must(Pack(want))
	for _, text := range []string{
		"http://lab.example/?embed#" + f, f + ").", f[:70] + "\r\n> " + f[70:], f[:70] + "%20%0A" + f[70:], strings.Replace(f, "=", "%3D", 1),
	} {
		if got, err := Unpack(text, nil); err != nil || !equal(got, want) {
			t.Errorf("%.90q: %v", text, err)
		}
	}
}

func TestLimitsHoldAfterUnpacking(t *testing.T) {
	endlessList := append([]byte("\x05\x01\x00\xfe\xff\xff\xff\xff\x7f\x03\x64"), bytes.Repeat([]byte("x"), 100)...)
	wantRefusal(t, wrap(must(join(endlessList, nil))), "32 MB")
	wantRefusal(t, wrap(must(join(make([]byte, limits.LinkUnpackedBytes+1), nil))), "32 MB")

	server := `{"type":"Feature","geometry":{"type":"Point","coordinates":[1,1]},"properties":{"kind":"server","radius":%d,"capacity":[1,1,1,1]}}`
	file := func(features string) []byte {
		return []byte(`{"type":"FeatureCollection","features":[` + features + `]}`)
	}
	wantRefusal(t, must(Pack(Content{Scenario: file(fmt.Sprintf(server, -1))})), "radius")
	server = fmt.Sprintf(server, 1)
	wantRefusal(t, must(Pack(Content{Scenario: file(strings.Repeat(server+",", limits.LiveServers) + server)})), "servers")
	wantRefusal(t, must(Pack(Content{Scenario: file(server), State: []byte("[]")})), "state must be")
}

// FuzzUnpack gives its bytes a right checksum too, or hardly any would get past it.
func FuzzUnpack(f *testing.F) {
	fragment := must(Pack(drawn(dataset.StandIn(), 12, 4, "paper", 1)))
	f.Add([]byte(fragment))
	f.Add(must(unwrap(fragment)))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, fragment := range []string{string(data), wrap(data)} {
			if c, err := Unpack(fragment, nil); err == nil && !equal(c, must(Unpack(must(Pack(c)), nil))) {
				t.Errorf("%s changes when it is shared again", c.Scenario)
			}
		}
	})
}
