package benchmark

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"slices"

	"github.com/eualab/eualab/sim"
)

// Benchmark is a suite that can be drawn. It is safe for concurrent use.
type Benchmark struct {
	Suite
	sites *Sites
}

// Draw makes an instance, and refuses one that has not come out as it was frozen.
func (b Benchmark) Draw(entry Entry) (*sim.Instance, error) {
	s := entry.Recipe.draw(b.sites)
	s.Name = b.Name + ": " + entry.Name
	if entry.Digest != "" && digest(s) != entry.Digest {
		return nil, fmt.Errorf("%s was drawn with another digest than the frozen one, which is a fault in EUA Lab", s.Name)
	}
	return sim.NewInstance(s)
}

// digest is over each server's longitude, latitude, radius and capacities, then each user's longitude, latitude and demands.
func digest(s *sim.Scenario) string {
	var numbers []float64
	for _, server := range s.Servers {
		numbers = append(append(numbers, server.Position[0], server.Position[1], server.Radius), server.Capacity...)
	}
	for _, user := range s.Users {
		numbers = append(append(numbers, user.Position[:]...), user.Demand...)
	}
	return sha256Of(numbers)
}

func (s *Sites) digest() string {
	numbers := []float64{float64(len(s.towers))}
	for _, position := range slices.Concat(s.towers, s.users) {
		numbers = append(numbers, position[:]...)
	}
	return sha256Of(numbers)
}

func sha256Of(numbers []float64) string {
	sum := sha256.Sum256(littleEndian(numbers))
	return hex.EncodeToString(sum[:])
}

func littleEndian(numbers []float64) []byte {
	data := make([]byte, 0, 8*len(numbers))
	for _, number := range numbers {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(number))
	}
	return data
}
