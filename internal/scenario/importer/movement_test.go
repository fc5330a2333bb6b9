package importer

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

const (
	taxis       = "4,2019-03-02 10:05:00,-123.2,49.3\n5,2019-03-02 10:00:00,-123.1,49.275\n4,2019-03-02 10:00:00,-123.125,49.25\n"
	connections = "start,location (lat/lon),user id\n2019/3/2 10:00,49.25/-123.125,a\n2019/3/2 10:01,49.275/-123.1,b\n2019/3/2 10:07,49.25/-123.125,c\n"
	geolife     = "Track\nWGS 84\nFeet\nSpare\n0,2,255,Track,0,0,2,8\n0\n48.2082,16.3738,0,560.5,43526.4166666667,2019-03-02,10:00:00\n" +
		"48.2083,16.3739,0,561.5,43526.4167245370,2019-03-02,10:00:05\n48.2084,16.374,0,561.5,43526.4167824074,2019-03-02,10:00:10\n"
)

func merged(f File) File { return with(f, func(o *Options) { o.Merge = true }) }

func TestATraceGivesEachUserAtItsFirstFix(t *testing.T) {
	for _, text := range []string{
		taxis,
		"vehicle,t,lat,lon\n4,60,49.3,-123.2\n5,0,49.275,-123.1\n4,0,49.25,-123.125\n",
		"id;date;clock;lat;lon\n4;02/03/2019;00:01;49,3;-123,2\n5;01/03/2019;23:00;49,275;-123,1\n4;01/03/2019;23:59;49,25;-123,125\n",
		"4 1551520000 49.25 -123.125\n5 1551520000 49.275 -123.1\n4 1551520060 49.3 -123.2\n",
		"4,43526.4166667,-123.125,49.2500\n5,43526.4166667,-123.100,49.2750\n4,43526.4173611,-123.200,49.3000\n",
	} {
		out := imported(t, file(Users, text))
		wantEqual(t, []any{positions(out.Scenario), out.Scenario.Users[0].ID, out.Files[0].Movement}, []any{twoPoints, "4", true})
		wantNotes(t, out, "repeat over time", "3 fixes of 2 users")
	}
	everyRow := with(file(Users, taxis), func(o *Options) { o.Columns = map[string]Role{"1": Ignore} })
	wantEqual(t, len(imported(t, everyRow).Scenario.Users), 3)
}

func TestATraceIsNoticedAmongServersAndWithIdsLike7Point0(t *testing.T) {
	out := imported(t, file(Servers, taxis))
	wantNotes(t, out, "fixes and not servers")
	wantEqual(t, out.Files[0].Movement, true)
	out = imported(t, file(Users, "4.0,2019-03-02 10:00:00,-123.125,49.250\n4.0,2019-03-02 10:05:00,-123.100,49.275\n"))
	wantEqual(t, positions(out.Scenario), twoPoints[:1])
}

func TestOnlyATracesUsersCountTowardsTheLimit(t *testing.T) {
	if out, err := Import([]File{file(Users, taxis)}, Settings{MostUsers: 2}); err != nil || len(out.Scenario.Users) != 2 {
		t.Error(err)
	}
	if out, err := Import([]File{file(Users, geolife)}, Settings{MostUsers: 2}); err == nil || !out.Files[0].Movement {
		t.Errorf("a track that is too long must still be offered as movement: %v", err)
	}
}

func TestATrackImportsAsPositionsAndIsOffered(t *testing.T) {
	out := imported(t, file(Users, geolife))
	wantEqual(t, []any{positions(out.Scenario)[0], len(out.Scenario.Users), out.Files[0].Movement}, []any{orb.Point{16.3738, 48.2082}, 3, true})
}

func TestTimesAloneMakeNoTrace(t *testing.T) {
	out := imported(t, file(Users, "zone_id,joined,lat,lon\n1,2019-03-02 10:00,49.25,-123.125\n1,2018-01-01 09:00,49.275,-123.1\n1,2020-01-01 09:00,49.2,-123.1\n"))
	wantEqual(t, []any{len(out.Scenario.Users), out.Files[0].Movement}, []any{3, false})
}

func TestStackedServersAreToldAndMergedOnRequest(t *testing.T) {
	out := imported(t, file(Servers, connections))
	wantNotes(t, out, "3 servers on 2 positions", "log of connections")
	wantEqual(t, []any{len(out.Scenario.Servers), cures(out.Files[0]), out.Files[0].Movement}, []any{3, []Cure{mergeCure}, true})
	wantEqual(t, positions(imported(t, merged(file(Servers, connections)), merged(file(Servers, connections))).Scenario), twoPoints)
	if _, err := Import([]File{merged(file(Servers, connections))}, Settings{MostServers: 2}); err != nil {
		t.Error(err)
	}

	const sectors = "cell id,lat,lon,radius,cpu,rent\na,1.5,2.5,90,3,10\nb,1.5,2.5,120,4,5\na,1.5,2.5,90,3,10\nc,1.6,2.5,70,9,2\n"
	servers := imported(t, merged(file(Servers, sectors))).Scenario.Servers
	wantEqual(t, []any{len(servers), servers[0].ID, servers[0].Radius, servers[0].Capacity, string(servers[0].Extra["price"])}, []any{2, "a", 120.0, []float64{7}, "15"})

	scenario := saved(t, imported(t, file(Servers, strings.Replace(sectors, "\na,", "\nd,", 1))).Scenario)
	wantEqual(t, imported(t, merged(file(Servers, scenario))).Scenario.Servers[0].Capacity, []float64{10})
}
