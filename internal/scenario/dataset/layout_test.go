package dataset

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The twin of the real dataset's test: its folders, headers and size, with the stand-in's positions.
func TestAFolderLaidOutLikeTheDatasetLoadsWhole(t *testing.T) {
	want := StandIn()
	towers := []byte("SITE_ID,LATITUDE,LONGITUDE,NAME,STATE,LICENSING_AREA_ID,POSTCODE,SITE_PRECISION,ELEVATION,HCIS_L2\r\n")
	for i, tower := range want.Towers {
		towers = fmt.Appendf(towers, "%d,%v,%v,%q,VIC,1,,Unknown,,AB1C\r\n", i, tower.Position.Lat(), tower.Position.Lon(), tower.Name)
	}
	users := []byte("Latitude,Longitude\r\n")
	for _, user := range want.Users {
		users = fmt.Appendf(users, "%.14f,%.13f\r\n", user.Lat()+3e-7, user.Lon()-3e-7)
	}
	dir := t.TempDir()
	if err := store(pinned(), contents{towers, users}, dir); err != nil {
		t.Fatal(err)
	}

	got, err := Load(t.Context(), Options{Dir: dir})
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want.Towers, got.Towers) + cmp.Diff(want.Users, got.Users); diff != "" {
		t.Error(diff)
	}
	if got.StandIn || !strings.Contains(got.Source, "differ from its pinned version") {
		t.Errorf("stand-in %v, credited as %q", got.StandIn, got.Source)
	}
}
