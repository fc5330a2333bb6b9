package cell

import (
	"testing"
	"time"
)

var spelledTimes = map[string][]string{
	"2021-05-14T20:03:05Z": {
		"2021-05-14 20:03:05", "2021-05-14T20:03:05Z", "2021/5/14 20:03:05", "2021.05.14 20:03:05", "20210514200305", "20210514T200305Z",
		"20210514 20:03:05", "2021-05-14_200305", "14/05/2021 20:03:05", "5/14/2021 8:03:05 PM", "5/14/21 8:03:05 p.m.", "14.05.2021, 20:03:05",
		"14-May-21 20:03:05", "May 14th, 2021 at 8:03:05 pm", "Fri, 14 May 2021 20:03:05 GMT", "Fri May 14 21:03:05 +0100 2021",
		"Fri May 14 20:03:05 UTC 2021", "2021-05-14 21:03:05+01", "2021-05-14T16:33:05-03:30", "2021-05-14 22:03:05 +0200 CEST",
		"2021-05-15 04:03:05 GMT+8", "2021年5月14日 20:03:05", `="2021-05-14 20:03:05"`, "20:03:05 14/05/2021", "5/14/2021 8:03:05\u202fPM",
	},
	"2021-05-14T20:03:05.25Z": {"2021-05-14 21:03:05.250166+01", "2021-05-14 20:03:05,25"},
	"2021-05-14T00:00:00Z":    {"2021-05-14", "20210514", "14 May 2021", "5/14/2021 12:00 AM", "2021-05-13 24:00"},
	"1999-10-31T12:00:00Z":    {"31-OCT-99 12 PM", "12:00 OCT 31 1999"},
	"1970-01-02T02:10:00Z":    {"26:10:00"},
	"1970-01-01T00:34:28Z":    {"0:34:28", "12:34:28 AM"},
}

func TestTimeReadsTheUsualSpellings(t *testing.T) {
	for want, spellings := range spelledTimes {
		for _, text := range spellings {
			m, ok := Time(text)
			if got := time.UnixMilli(m.Ms).UTC().Format(time.RFC3339Nano); !ok || got != want || m.Either {
				t.Errorf("%s: got %s, %v, %+v; want %s", text, got, ok, m, want)
			}
		}
	}
}

func TestTimeRefusesWhatIsNone(t *testing.T) {
	for _, text := range []string{
		"", "7", "114.0571", "-37.81", "1213084687", "44562.375", "30.27/120.15", "2021-02-30", "2021-13-01", "13/13/2021", "10:61",
		"13:00 PM", "2021-05-14 25:00", "2021-05-14 10:00+25", "POINT(41.88 12.48)", "May", "1 2 2021", "10.0.0.1", "taxi 10:00", "-10:00",
	} {
		if m, ok := Time(text); ok {
			t.Errorf("%q was read as %+v", text, m)
		}
	}
}

func TestTimeLeavesAnOpenOrderOpen(t *testing.T) {
	m, _ := Time("04/05/2021 08:00")
	day := func(ms int64) string { return time.UnixMilli(ms).UTC().Format("2 Jan 15:04") }
	if !m.Either || day(m.Ms) != "4 May 08:00" || day(m.OtherMs) != "5 Apr 08:00" {
		t.Errorf("%+v", m)
	}
	for text, want := range map[string]DateOrder{"13/05/2021": DayFirst, "05/13/2021": MonthFirst, "05/05/2021": "", "2021-04-05": ""} {
		if m, ok := Time(text); !ok || m.Either || m.Proves != want {
			t.Errorf("%s: %+v", text, m)
		}
	}
}

// Whatever is read must come back the same from its standard spelling.
func FuzzTime(f *testing.F) {
	for _, spellings := range spelledTimes {
		for _, text := range spellings {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, ok := Time(text)
		at := time.UnixMilli(m.Ms).UTC()
		if !ok || at.Year() < 1900 || at.Year() > 2200 {
			return
		}
		if again, ok := Time(at.Format(time.RFC3339Nano)); !ok || again.Ms != m.Ms {
			t.Errorf("%q is %v, which is read as %+v", text, at, again)
		}
	})
}
