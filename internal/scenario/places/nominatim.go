package places

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"math"
	"net/http"
	"net/url"
	"time"
)

const (
	userAgent     = "EUA-Lab (edge user allocation simulator; github.com/eualab/eualab)"
	patience      = 8 * time.Second
	mostMatches   = 5
	largestAnswer = 64 << 10
)

func search(ctx context.Context, endpoint url.URL, query string) ([]Place, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	values := endpoint.Query() // a provider's key may be there already
	values.Set("q", query)
	values.Set("format", "jsonv2")
	values.Set("limit", fmt.Sprint(mostMatches))
	endpoint.RawQuery = values.Encode()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, endpoint.String(), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", userAgent)
	request.Header.Set("Accept-Language", "en")
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		// The whole error would show the address, and with it any key.
		slog.Warn("the place search failed", "error", errors.Unwrap(err))
		return nil, errors.New("the place search cannot be reached; type coordinates instead")
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the place search answered with status %d; type coordinates instead", response.StatusCode)
	}
	return readMatches(io.LimitReader(response.Body, largestAnswer))
}

func readMatches(body io.Reader) ([]Place, error) {
	// Nominatim writes numbers in quotes, which json.Number takes too.
	var matches []struct {
		Name     string `json:"display_name"`
		Lon, Lat json.Number
	}
	if json.NewDecoder(body).Decode(&matches) != nil {
		return nil, errors.New("the place search's answer is not Nominatim's; type coordinates instead")
	}
	found := []Place{}
	for _, match := range matches[:min(len(matches), mostMatches)] {
		lon, badLon := match.Lon.Float64()
		lat, badLat := match.Lat.Float64()
		if badLon == nil && badLat == nil && math.Abs(lon) <= 180 && math.Abs(lat) <= 90 {
			found = append(found, Place{Name: match.Name, Lon: lon, Lat: lat})
		}
	}
	return found, nil
}
