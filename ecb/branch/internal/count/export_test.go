package count

import (
	"math/big"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

func Sum(counts []*big.Int) *big.Int { return sum(counts) }

// FromCircuit returns a part as if a method had counted it, without sizes.
func FromCircuit(root *tally.Product, m *work.Meter) *Counted { return &Counted{root: root, meter: m} }
