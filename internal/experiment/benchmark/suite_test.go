package benchmark

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/solver"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func standIn(families ...string) Benchmark {
	return must(must(must(Find(StandIn1)).Only(families...)).Open(nil))
}

// These digests may never change: a suite with other instances needs another name. They cover each name, recipe and
// digest, and what each recipe draws on the stand-in's positions, so the generator is held even without the dataset.
func TestTheSuitesAreFrozen(t *testing.T) {
	for name, frozen := range map[string]string{
		EUA1:     "dcff73cac51f68e2edafcfac568861c72ae627e615df52abe70addf7d6b6efbe",
		StandIn1: "16f003432e96e9f85f423c5889b495f8aa9b7657e30578539cf2326f1c9780ce",
	} {
		suite, sum := must(Find(name)), sha256.New()
		fmt.Fprintln(sum, suite.Sites)
		for _, entry := range suite.Instances {
			fmt.Fprintln(sum, entry.Name, entry.Family, entry.Recipe, entry.Digest, digest(entry.Recipe.draw(standInSites())))
		}
		if got := fmt.Sprintf("%x", sum.Sum(nil)); got != frozen {
			t.Errorf("%s has changed, to %s", name, got)
		}
	}
}

func TestEachInstanceIsDrawnWithItsDigestAndKeepsToItsRecord(t *testing.T) {
	for _, name := range []string{StandIn1, EUA1} {
		t.Run(name, func(t *testing.T) {
			b := must(must(Find(name)).Open(func() (*dataset.Dataset, error) {
				const folder = "../../../../shared/eua-dataset"
				if _, err := os.Stat(folder); err != nil {
					t.Skip("no copy of the dataset in ../shared")
				}
				return dataset.Load(t.Context(), dataset.Options{Dir: folder})
			}))
			for _, entry := range b.Instances {
				in, err := b.Draw(entry)
				if err != nil || entry.Digest == "" {
					t.Fatalf("%s: %v", entry.Name, err)
				}
				score := must(in.Solve(t.Context(), "mcf", solver.MCF{}, solver.Options{})).Allocation.Score()
				if score.Better(entry.Best.Score()) || entry.Best.RulesOut(entry.Best.Score()) {
					t.Errorf("%s: MCF has %v, and the record %+v", entry.Name, score, entry.Best)
				}
			}
		})
	}
}

func TestAnInstanceThatComesOutOtherwiseIsRefused(t *testing.T) {
	entry := standIn().Instances[0]
	entry.Recipe.Spread++
	if _, err := standIn().Draw(entry); err == nil {
		t.Error("it passed for the frozen one")
	}
}

func TestOtherPositionsNeverPassForEUA1(t *testing.T) {
	disguised := dataset.StandIn()
	disguised.StandIn = false
	for want, data := range map[string]*dataset.Dataset{"use the suite stand-in-1": dataset.StandIn(), "other positions": disguised} {
		_, err := must(Find(EUA1)).Open(func() (*dataset.Dataset, error) { return data, nil })
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTrainingInstancesAreNewAndGoByTheirNumber(t *testing.T) {
	b := standIn()
	seen := map[string]bool{}
	for _, entry := range b.Instances {
		seen[entry.Digest] = true
	}
	training := b.Training(1, 40).Instances
	for _, entry := range training {
		drawn := digest(must(b.Draw(entry)).Scenario)
		if seen[drawn] {
			t.Errorf("%s is not new", entry.Name)
		}
		seen[drawn] = true
	}
	if later := b.Training(40, 1).Instances[0]; later.Recipe != training[39].Recipe || later.Name != training[39].Name {
		t.Errorf("number 40 is %+v, and then %+v", training[39], later)
	}
	for _, entry := range must(Find(EUA1)).Instances {
		if entry.Recipe.Seed >= firstTrainingSeed {
			t.Errorf("%s has a training seed", entry.Name)
		}
	}
}

func TestArraysAreInNumPysFormat(t *testing.T) {
	in := must(standIn().Draw(standIn().Instances[0]))
	var file bytes.Buffer
	if err := WriteArrays(&file, in); err != nil {
		t.Fatal(err)
	}
	archive := must(zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len())))
	read := func(name, dict string) []byte {
		data := must(io.ReadAll(must(archive.Open(name))))
		start := 10 + int(data[8]) + 256*int(data[9])
		if !bytes.HasPrefix(data, []byte("\x93NUMPY\x01\x00")) || start%64 != 0 || strings.TrimSpace(string(data[10:start])) != dict {
			t.Errorf("%s begins %q", name, data[:start])
		}
		return data[start:]
	}
	demand := read("demand.npy", "{'descr': '<f8', 'fortran_order': False, 'shape': (100,4,)}")
	covers := read("covers.npy", "{'descr': '|b1', 'fortran_order': False, 'shape': (100,63,)}")
	for user, covering := range in.Problem.Covering {
		row := make([]byte, 63)
		for _, server := range covering {
			row[server] = 1
		}
		if !bytes.Equal(covers[63*user:][:63], row) || !bytes.Equal(demand[32*user:][:32], littleEndian(in.Problem.Demand[user])) {
			t.Fatalf("user %d has another's row", user)
		}
	}
}
