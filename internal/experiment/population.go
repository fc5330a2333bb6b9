package experiment

import (
	"crypto/sha256"
	"fmt"

	"github.com/eualab/eualab/internal/scenario/dataset"
)

// Origin says which positions an experiment's instances are drawn from.
type Origin struct {
	Source  string `json:"source"`
	StandIn bool   `json:"standIn"`
	// Digest changes with any position.
	Digest string `json:"digest"`
}

// OriginOf describes a dataset.
func OriginOf(data *dataset.Dataset) Origin {
	hash := sha256.New()
	for _, tower := range data.Towers {
		_, _ = fmt.Fprintln(hash, tower.Position)
	}
	_, _ = fmt.Fprintln(hash, data.Users)
	return Origin{Source: data.Source, StandIn: data.StandIn, Digest: fmt.Sprintf("%x", hash.Sum(nil)[:6])}
}

// Name is a short form for a column.
func (o Origin) Name() string {
	if o.StandIn {
		return "stand-in"
	}
	return "eua-" + o.Digest
}
