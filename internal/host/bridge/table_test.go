package bridge

import (
	"math/rand/v2"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
)

func TestTableKeepsWhatIsUsedAndDropsTheRest(t *testing.T) {
	unit, _ := statement.Compile("true", limit.Standard())
	r := &Resource{Unit: unit}
	count := uint32(10 * freshCapacity / r.Weight())

	var kept table
	for handle := uint32(1); handle <= count; handle++ {
		if kept.put(handle, r); kept.get(1) == nil {
			t.Fatalf("the resource in use was dropped at %d", handle)
		}
	}
	if held := len(kept.young) + len(kept.old); held > int(count)/4 {
		t.Errorf("%d of %d forgotten resources are held", held, count)
	}

	// A working set larger than the table makes it grow, so that compiling stops.
	misses := 0
	for range 3 {
		misses = 0
		for handle := uint32(1); handle <= count; handle++ {
			if kept.get(handle) == nil {
				misses++
				kept.put(handle, r)
			}
		}
	}
	if misses > 0 {
		t.Errorf("%d misses on the third pass", misses)
	}
}

func TestTableLevelsOffWhileResourcesAreReplaced(t *testing.T) {
	unit, _ := statement.Compile("true", limit.Standard())
	r, random := &Resource{Unit: unit}, rand.New(rand.NewPCG(1, 2))
	var kept table
	alive, most := make([]uint32, 3000), 0
	for handle := uint32(1); handle <= 200_000; handle++ {
		alive[random.IntN(len(alive))] = handle
		kept.put(handle, r)
		if used := alive[random.IntN(len(alive))]; used != 0 && kept.get(used) == nil {
			kept.put(used, r)
		}
		most = max(most, len(kept.young)+len(kept.old))
	}
	if room := 2 * (freshCapacity/r.Weight() + len(alive)); most > room {
		t.Errorf("%d resources were held for %d that are alive", most, len(alive))
	}
}
