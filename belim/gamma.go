package belim

import (
	"slices"

	"github.com/nestpoint/nestpoint/internal/rows"
)

// This file reads the verdict off a doubly lexical matrix.
//
// Such a matrix has a Γ exactly when its bipartite graph has a hole (Lubiw 1987,
// "Doubly lexical orderings of matrices"). Without one, the columns that meet the
// last row are nested, so that row is weak-simplicial, and so on upward. With
// one, its two rows and last column lie on a hole. The search makes at most one
// binary search for each one of the matrix: O(L log L) for L ones.

// gamma is a submatrix with a zero in its first row and first column and ones
// in the other three places: Lubiw's Γ, turned round as the order is.
type gamma struct{ firstRow, lastRow, firstColumn, lastColumn int32 }

// findGamma looks for a Γ in the ordered matrix. If there is any, there is one
// made of a one, the nearest one above it and the nearest to its left.
func findGamma(matrix *rows.Rows, rowOrder, columnOrder *rows.Partition) (gamma, bool) {
	above := rows.Zeros(len(columnOrder.Order)) // the last row seen in a column, plus one
	for _, r := range rowOrder.Order {
		row := matrix.Row(r)
		for i := 1; i < len(row); i++ {
			left, up := row[i-1], above[row[i]]
			if up == 0 || up == above[left] {
				continue
			}
			if _, ok := slices.BinarySearch(matrix.Row(up-1), left); !ok {
				return gamma{up - 1, r, columnOrder.Order[left], columnOrder.Order[row[i]]}, true
			}
		}
		for _, place := range row {
			above[place] = r + 1
		}
	}
	return gamma{}, false
}
