package process

import (
	"cmp"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"

	"github.com/nestpoint/nestpoint/internal/memory"
)

// collector lets the heap grow between collections by a share of what is live, plus
// a fixed slack that spares small runs most of them. Go knows only the share, so
// that is worked out anew after each collection.
type collector struct {
	mu             sync.Mutex
	percent, slack int64
}

// leastHeap is the size below which Go does not collect at 100 percent.
const leastHeap = 4 << 20

// tune trades a little time for much memory. The heap is a few large arrays without
// pointers, so a collection is nearly free and may run often. With a share much
// smaller, Go hands memory back to the system only to fault it in again.
func (c *collector) tune() {
	if os.Getenv("GOGC") == "" {
		c.percent, c.slack = 15, 12<<20
		c.adjustAfterEachGC()
	}
}

// BudgetMemory suits the collector to work that fills caches of many small objects,
// up to the given size or else the default.
func (c *collector) BudgetMemory(bytes int64) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	var now runtime.MemStats
	runtime.ReadMemStats(&now)
	wanted := 4*max(int64(now.HeapAlloc), leastHeap/2) + cmp.Or(bytes, memory.DefaultBudget())
	debug.SetMemoryLimit(min(wanted, int64(now.HeapAlloc)+max(memory.Limit()/4*3, 4*leastHeap)))
	c.mu.Lock()
	c.percent, c.slack = 100, 256<<20
	c.mu.Unlock()
	c.adjust()
}

// adjustAfterEachGC adjusts the share now, and again after each collection, by a finalizer on an object that is
// unreachable at once. That holds a pointer, or Go's tiny allocator might pack it with others that stay alive.
func (c *collector) adjustAfterEachGC() {
	c.adjust()
	runtime.SetFinalizer(new(*byte), func(**byte) { c.adjustAfterEachGC() })
}

func (c *collector) adjust() {
	c.mu.Lock()
	defer c.mu.Unlock()
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(c.percent + 100*c.slack/max(int64(live[0].Value.Uint64()), leastHeap)))
}
