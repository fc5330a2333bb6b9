package jsonerror

import (
	"encoding/json"
	"fmt"
	"testing"
)

type base struct {
	Seed int `json:"seed"`
}

type file struct {
	Kind string `json:"kind"`
}

type arguments struct {
	base
	ID             string          `json:"id"`
	Users          int             `json:"users"`
	ServersPercent int             `json:"serversPercent"`
	Files          []file          `json:"files"`
	ByName         map[string]file `json:"byName"`
	Inner          *file           `json:"inner"`
	Raw            json.RawMessage `json:"raw"`
}

func TestNearMissesAreRefusedAndOtherKeysPass(t *testing.T) {
	for text, want := range map[string]string{
		`{"usres": 20}`:                  `unknown key "usres"; did you mean "users"?`,
		`{"user": 20}`:                   `unknown key "user"; did you mean "users"?`,
		`{"sead": 1}`:                    `unknown key "sead"; did you mean "seed"?`,
		`{"ids": "u1"}`:                  `unknown key "ids"; did you mean "id"?`,
		`{"servers_percent": 5}`:         `unknown key "servers_percent"; did you mean "serversPercent"?`,
		`{"serverPrecent": 5}`:           `unknown key "serverPrecent"; did you mean "serversPercent"?`,
		`{"files": [{}, {"knid": "x"}]}`: `files: unknown key "knid"; did you mean "kind"?`,
		`{"byName": {"a": {"kin": 1}}}`:  `byName: a: unknown key "kin"; did you mean "kind"?`,
		`{"inner": {"kinds": 1}}`:        `inner: unknown key "kinds"; did you mean "kind"?`,
		`{"users": "many"}`:              `users: expected a whole number, found string`,
		`{"Users": 20, "inner": null}`:   `<nil>`,
		`{"comment": "x", "if": 1}`:      `<nil>`,
		`{"raw": {"usres": 1}, "": 0}`:   `<nil>`,
		`null`:                           `<nil>`,
	} {
		if got := fmt.Sprint(Decode([]byte(text), new(arguments))); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
