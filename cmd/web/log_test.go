package main

import (
	"strings"
	"testing"
)

func TestTheLogFollowsItsFlags(t *testing.T) {
	for flags, want := range map[logFlags]string{
		{"info", "text"}: "level=INFO msg=request status=200\n",
		{"info", "json"}: `"level":"INFO","msg":"request","status":200}` + "\n",
		{"warn", "text"}: "",
	} {
		var log strings.Builder
		flags.logger(&log).Info("request", "status", 200)
		if got := log.String(); !strings.HasSuffix(got, want) || (got == "") != (want == "") {
			t.Errorf("%v: got %q, want %q", flags, got, want)
		}
	}
}
