package importer

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

func TestNumberedColumnsMakeAList(t *testing.T) {
	for _, header := range []string{"capacity1,capacity3,capacity2", "Capacity_1,Capacity_3,Capacity_2", "capacity[0],capacity[2],capacity[1]", "cap 1,cap 3,cap 2", "resource1,resource3,resource2"} {
		s := imported(t, file(Servers, "lat,lon,"+header+"\n1.5,2.5,5,7,6\n"), file(Users, "lat,lon,demand1,demand2,demand3\n1.5,2.5,1,2,3\n")).Scenario
		wantEqual(t, [][]float64{s.Servers[0].Capacity, s.Users[0].Demand}, [][]float64{{5, 6, 7}, {1, 2, 3}})
	}
	out := imported(t, file("", "kind,lat,lon,capacity1,capacity2,demand1,demand2\nserver,1.5,2.5,5,,,\nuser,1.5,2.5,,,1,2\n"))
	wantEqual(t, []float64{out.Scenario.Servers[0].Capacity[0], out.Scenario.Users[0].Demand[1]}, []float64{5, 2})
	wantNotes(t, out, "capacity of resource2")
	wantEqual(t, imported(t, file("", "lat,lon,capacity1,capacity2\n1.5,2.5,5,6\n")).Files[0].Kind, Servers)
}

func TestNamesOfIDs(t *testing.T) {
	ids := func(header, first, second string) string {
		s := imported(t, file(Servers, header+",lat,lon\n"+first+",1.5,2.5\n"+second+",1.6,2.5\n")).Scenario
		return s.Servers[0].ID + " " + s.Servers[1].ID
	}
	for _, name := range []string{"BaseStationId", "bs_id", "CELLID", "eNodeB ID", "id_station", "site no", "station", "OBJECTID", "osm_id", "mast_code", "asset_id"} {
		wantEqual(t, name+" "+ids(name, "k", "m"), name+" k m")
	}
	wantEqual(t, ids("zone_id,station id no", "1,k", "1,m"), "k m")
	for _, name := range []string{"user_id", "grid", "stations"} {
		wantEqual(t, name+" "+ids(name, "4", "9"), name+" s1 s2")
	}
	wantEqual(t, ids("cell_id", "k", "k"), "s1 s2")
}

func TestRowsOfTotalsAreLeftOutAndTold(t *testing.T) {
	for _, last := range []string{"Total,30.5,40.5", "Grand Total,,", "Sum,30.50,40.50", "Average,15.25,20.25", ",30.5,40.5", "合计,-,-"} {
		out := imported(t, file(Servers, "id,lat,lon\na,15.2,20.2\nb,15.3,20.3\n"+last+"\n"))
		wantEqual(t, len(out.Scenario.Servers), 2)
		wantNotes(t, out, "totals or averages was left out: line 4")
	}
	wantEqual(t, len(imported(t, file(Servers, "name,lat,lon\nShell,15.2,20.2\nEsso,15.3,20.3\nTotal,15.25,20.25\n")).Scenario.Servers), 3)
	wantEqual(t, len(imported(t, onPlane(file(Users, "x,y\n10,10\n20,20\n30,30\n"))).Scenario.Users), 3)
}

func TestTheOrderOfWKT(t *testing.T) {
	for text, c := range map[string]struct {
		at   orb.Point
		note string
	}{
		"at (lat lon)\nPOINT(52.37 4.89)\n":        {orb.Point{4.89, 52.37}, "Latitude was taken first, as the header"},
		"latlng\nPOINT(-123.1 49.2)\n":             {orb.Point{-123.1, 49.2}, "lies beyond 90°"},
		"3;2019-03-02 10:00;POINT(52.375 4.895)\n": {orb.Point{52.375, 4.895}, "both orders fit"},
	} {
		out := imported(t, file(Users, text))
		wantEqual(t, positions(out.Scenario), []orb.Point{c.at})
		wantNotes(t, out, c.note)
	}
}

func TestOtherDecimalsBesideAPosition(t *testing.T) {
	wantEqual(t, positions(imported(t, file(Users, "49.250,-123.125,43526.4166\n49.275,-123.100,43526.4167\n")).Scenario), twoPoints)
	wantEqual(t, positions(imported(t, file(Users, "1.375 49.25000 -123.12500\n2.125 49.27500 -123.10000\n")).Scenario), twoPoints)
}

func TestPrices(t *testing.T) {
	for _, name := range []string{"price", "Rent", "cost", "Monthly rent (AUD)", "price_eur"} {
		out := imported(t, file(Servers, "lat,lon,"+name+"\n1.5,2.5,\"$1,200.50\"\n1.6,2.5,0\n1.7,2.5,\n1.8,2.5,ask\n1.9,2.5,12 €\n"))
		var prices []string
		for _, server := range out.Scenario.Servers {
			prices = append(prices, string(server.Extra["price"]))
		}
		wantEqual(t, prices, []string{"1200.5", "0", "", `"ask"`, "12"})
		wantNotes(t, out, "without a price costs 1: line 4", "stops questions about prices: line 5")
	}
	s := imported(t, file(Servers, "lat,lon,cost,price\n1.5,2.5,1,2\n"), file(Users, "lat,lon,price\n1.5,2.5,1\n")).Scenario
	wantEqual(t, []int{len(s.Users[0].Extra), strings.Compare(string(s.Servers[0].Extra["price"]), "2")}, []int{0, 0})
}

func TestZeroCapacitiesAreWarnedOf(t *testing.T) {
	wantNotes(t, imported(t, file(Servers, "lat,lon,capacity\n1.5,2.5,0\n1.6,2.5,0\n")), "All capacities are zero")
	wantNotes(t, imported(t, file(Servers, "lat,lon,cpu,ram\n1.5,2.5,4,0\n"), file(Users, "lat,lon\n1.5,2.5\n")), "All capacities of ram are zero")
	wantEqual(t, imported(t, file(Servers, "lat,lon,capacity\n1.5,2.5,0\n1.501,2.5,3\n")).Notes, nil)
}
