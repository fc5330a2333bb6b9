package dataset

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

func loadCopy(t *testing.T, files contents) (*Dataset, error) {
	t.Helper()
	opts := Options{Dir: t.TempDir(), Offline: true, manifest: sampleManifest()}
	if err := store(*opts.manifest, files, opts.Dir); err != nil {
		t.Fatal(err)
	}
	return Load(t.Context(), opts)
}

func TestLocalCopyIsCreditedOnlyWhenUnchanged(t *testing.T) {
	got, err := loadCopy(t, sample)
	if diff := cmp.Diff(sampleData, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
	got, err = loadCopy(t, contents{sample[0], []byte("\ufeff Longitude , LATITUDE\r\n,\r\n144.955, -37.815\r\n")})
	if err != nil || !cmp.Equal(got.Users, sampleData.Users) || !strings.Contains(got.Source, "differ") {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestABadLocalCopyIsAnErrorThatNamesThePlace(t *testing.T) {
	for users, want := range map[string]string{
		"":                                   "users.csv: the file has no positions",
		"latitude,longitude,name\n1,2,\xe9":  "save it as UTF-8",
		"lat;lon\n1;2\n":                     "users.csv: line 1: expected comma-separated columns",
		"latitude,longitude\n1,2\n144,-37\n": `users.csv: line 3: latitude "144" is not a number from -90 to 90`,
		"latitude,longitude\n1,NaN\n":        `line 2: longitude "NaN"`,
		"latitude,longitude\n1\n":            `line 2: longitude ""`,
		"latitude,longitude\n-37,8,144,9\n":  "line 2: 4 cells under 2 column names",
	} {
		if _, err := loadCopy(t, contents{sample[0], []byte(users)}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", users, err, want)
		}
	}
	if _, err := Load(t.Context(), Options{Dir: t.TempDir()}); err == nil || !strings.Contains(err.Error(), "must hold") {
		t.Errorf("an empty folder: got %v", err)
	}
}

func TestTheRealDatasetMatchesTheManifestAndTheStandInsExtent(t *testing.T) {
	const dir = "../../../../shared/eua-dataset"
	if _, err := os.Stat(dir); err != nil {
		t.Skip("no copy of the dataset beside the repository")
	}
	data, err := Load(t.Context(), Options{Dir: dir})
	if err != nil {
		t.Fatal(err)
	}
	if len(data.Towers) != 125 || len(data.Users) != 816 || data.StandIn || data.Source != pinned().Credit {
		t.Errorf("%d towers, %d users, %s", len(data.Towers), len(data.Users), data.Source)
	}
	genuine, made := orb.MultiPoint(data.Users).Bound(), orb.MultiPoint(StandIn().Users).Bound()
	if geo.DistanceHaversine(genuine.Min, made.Min) > 150 || geo.DistanceHaversine(genuine.Max, made.Max) > 150 {
		t.Errorf("the dataset spans %v, the stand-in %v", genuine, made)
	}
}

// This is the twin of the test above: made-up rows in the real files' layout, size and line ends.
func TestFilesLaidOutLikeTheRealOnesLoadWhole(t *testing.T) {
	want := StandIn()
	files := contents{[]byte("SITE_ID,LATITUDE,LONGITUDE,NAME,STATE,POSTCODE\r\n"), []byte("Latitude,Longitude\r\n")}
	for i := range want.Towers {
		tower := &want.Towers[i]
		tower.Name = fmt.Sprintf("Roof %d, east", i)
		files[0] = fmt.Appendf(files[0], "%d,%v,%v,%q,VIC,\r\n", i, tower.Position.Lat(), tower.Position.Lon(), tower.Name)
	}
	for _, user := range want.Users {
		files[1] = fmt.Appendf(files[1], "%.14f,%.14f\r\n", user.Lat()+1e-8, user.Lon()-1e-8)
	}
	got, err := loadCopy(t, files)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want.Towers, got.Towers) + cmp.Diff(want.Users, got.Users); diff != "" {
		t.Error(diff)
	}
	if m := pinned(); len(got.Towers) != m.Towers.Rows || len(got.Users) != m.Users.Rows {
		t.Errorf("the stand-in has %d towers and %d users, unlike the manifest", len(got.Towers), len(got.Users))
	}
}

func TestStandInHasTheDatasetsSizeAndCoversMostUsers(t *testing.T) {
	data := StandIn()
	if len(data.Towers) != 125 || len(data.Users) != 816 || !data.StandIn || !strings.Contains(data.Source, "stand-in") {
		t.Fatalf("%d towers, %d users, %s", len(data.Towers), len(data.Users), data.Source)
	}
	covered := 0
	for _, user := range data.Users {
		for _, tower := range data.Towers {
			if geo.DistanceHaversine(user, tower.Position) <= 125 {
				covered++
				break
			}
		}
	}
	if covered < 735 || covered == 816 {
		t.Errorf("%d of 816 users are within 125 m of a tower; want most but not all", covered)
	}
}
