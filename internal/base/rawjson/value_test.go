package rawjson

import (
	"encoding/json"
	"reflect"
	"testing"
)

func TestCanonicalForm(t *testing.T) {
	for given, want := range map[string]string{
		` { "b" : [ 1.0 , -0 , 1e2, { } ] , "\u0061" : "}\"\\" } `: `{"a":"}\"\\","b":[1,0,100,{}]}`,
		`[12345678901234567890, 1e999, 1e-999, 0.10]`:              `[12345678901234567890,1e999,1e-999,0.1]`,
	} {
		v, err := Parse([]byte(given))
		if got := string(AppendCanonical(nil, v)); err != nil || got != want {
			t.Errorf("got %s, %v; want %s", got, err, want)
		}
	}
}

// FuzzCanonical checks the walk against encoding/json.
func FuzzCanonical(f *testing.F) {
	f.Add(`{"b":[1.50,true,null,"\ud83d\ude00<"],"a":{"":-2E-3},"a":"\\"}`)
	f.Fuzz(func(t *testing.T, text string) {
		var want, got any
		v, err := Parse([]byte(string([]rune(text))))
		if err != nil || json.Unmarshal(v, &want) != nil {
			return
		}
		canonical := AppendCanonical(nil, v)
		if err := json.Unmarshal(canonical, &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s became %s (%v)", v, canonical, err)
		}
	})
}
