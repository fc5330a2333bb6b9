package export

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func wantProperties(t *testing.T, got properties, want map[string]string) {
	t.Helper()
	texts := map[string]string{}
	for name, value := range got {
		texts[name] = string(value)
	}
	if diff := cmp.Diff(want, texts); diff != "" {
		t.Error(diff)
	}
}

func TestGeoJSONIsTheScenarioWithItsResult(t *testing.T) {
	now := load(t, sample)
	before := exported(t, now, "scenario")
	text := exported(t, now, "geojson")
	again := load(t, text)
	wantProperties(t, again.Scenario.Servers[0].Extra, map[string]string{"owner": `"Ada"`, "load": "[0.3,3]", "users": "2"})
	wantProperties(t, again.Scenario.Servers[1].Extra, map[string]string{"load": "[0,0]", "users": "0"})
	wantProperties(t, again.Scenario.Users[0].Extra, map[string]string{"server": `"=s1"`, "status": `"edge"`})
	wantProperties(t, again.Scenario.Users[2].Extra, map[string]string{"age": "3", "server": "null", "status": `"cloud"`})
	wantProperties(t, again.Scenario.Users[3].Extra, map[string]string{"server": "null", "status": `"uncovered"`})
	for _, want := range []string{`"result":{"solver":"mcf","stats":{"allocated":2,"servers":2,"serversUsed":1`, `"licence":"CC0"`, "12345678901234567890"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %s in %s", want, text)
		}
	}
	if diff := cmp.Diff(before, exported(t, again, "scenario")); diff != "" {
		t.Errorf("the scenario changed on its way through an export: %s", diff)
	}
	if saved, _ := now.Scenario.MarshalJSON(); string(saved) != before {
		t.Errorf("exporting changed the caller's scenario to %s", saved)
	}
}

func TestOwnPropertiesAreNeverOverwritten(t *testing.T) {
	for _, own := range []struct{ old, with, prefix string }{
		{`"age":3`, `"status":"retired"`, "result_"},
		{`"age":3`, `"server":"s2","status":"edge"`, "result_"}, // an allocation that someone measured
		{`"owner":"Ada"`, `"load":[1,2],"users":120`, "result_"},
		{`"owner":"Ada"`, `"result_load":"x","users":120`, "result2_"},
	} {
		now := load(t, strings.Replace(sample, own.old, own.with, 1))
		text := exported(t, now, "geojson")
		again := load(t, text)
		if !strings.Contains(text, `"propertyPrefix":"`+own.prefix+`"`) || string(again.Scenario.Users[0].Extra[own.prefix+"status"]) != `"edge"` {
			t.Errorf("%s: no result under %s in %s", own.with, own.prefix, text)
		}
		saved, _ := now.Scenario.MarshalJSON()
		if diff := cmp.Diff(string(saved), exported(t, again, "scenario")); diff != "" {
			t.Errorf("%s: %s", own.with, diff)
		}
		if diff := cmp.Diff(text, exported(t, again, "geojson")); diff != "" {
			t.Errorf("%s: a second export differs: %s", own.with, diff)
		}
	}
}

func TestAStaleResultIsReplaced(t *testing.T) {
	text := exported(t, load(t, sample), "geojson")
	withoutMember := regexp.MustCompile(`,"result":\{.*?\}\}`).ReplaceAllString(text, "")
	if withoutMember == text {
		t.Fatalf("no result member in %s", text)
	}
	for _, earlier := range []string{text, withoutMember} {
		edited := load(t, strings.Replace(earlier, `"enabled":false`, `"enabled":true`, 1))
		s := load(t, exported(t, edited, "geojson")).Scenario
		wantProperties(t, s.Users[3].Extra, map[string]string{"server": `"s2"`, "status": `"edge"`})
		wantProperties(t, s.Servers[1].Extra, map[string]string{"load": "[1,1]", "users": "1"})
	}
}

func TestAnEmptyScenarioExports(t *testing.T) {
	now := load(t, `{"type":"FeatureCollection","features":[]}`)
	if text := exported(t, now, "text"); strings.Contains(text, "NaN") || !strings.Contains(text, "0 of 0") {
		t.Error(text)
	}
	if s := load(t, exported(t, now, "geojson")).Scenario; len(s.Users)+len(s.Servers) != 0 {
		t.Error(s)
	}
}
