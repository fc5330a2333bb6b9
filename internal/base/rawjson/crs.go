package rawjson

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// degreeSystems are WGS 84 and the national systems in degrees that lie within two metres of it.
var degreeSystems = []string{"CRS84", "CRS84H", "CRS83", "84", "4326", "4979", "4283", "7844", "4258", "4269", "4167", "4490", "4612", "6668", "4674", "4617"}

// CheckCRS refuses a "crs" member, which GIS tools still add to GeoJSON, that names
// anything but longitude and latitude.
func CheckCRS(crs Value) error {
	properties := crs.Get("properties")
	name := cmp.Or(properties.Get("name").Text(), properties.Get("code").Text())
	if crs.Kind() == String {
		name = crs.Text()
	}
	code := strings.ToUpper(name[strings.LastIndexAny(name, ":/")+1:])
	if name == "" || slices.Contains(degreeSystems, code) {
		return nil
	}
	return fmt.Errorf("crs is %.60q, a projected or local system; export the layer again in WGS 84 (EPSG:4326)", name)
}
