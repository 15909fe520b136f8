package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/nestpoint/nestpoint/internal/english"
)

func (b *bench) repair() {
	b.header("input", "removed", "lower bound", "time")
	for _, c := range [][3]string{
		{"Pagila, 16 tables", "--merge", "schemas/pagila"},
		{"Sakila, 21 tables", "--merge", "schemas/sakila/postgres-sakila-schema.sql"},
		{"Zync, 20 tables", "", "schemas/rails/zync-structure.sql"},
		{"TPC-H, 8 tables", "--merge", "schemas/tpch"},
		{"TPC-DS, 25 tables", "--merge", "schemas/tpcds"},
		{"IMDB, 21 tables, by names", "--merge", "schemas/imdb-job"},
		{"LSQB, 21 tables, by names", "--merge", "schemas/lsqb"},
		{"MusicBrainz, 371 tables", "--merge", "schemas/musicbrainz"},
		{"chess, 3,196 edges", "", "lists/fimi/chess.dat"},
		{"ibm01, 14,111 edges", "", "hmetis/ispd98/ibm01.hgr"},
	} {
		answer, s := b.repairOnce(c[1], public("data/"+c[2]))
		b.row(c[0], english.Thousands(strconv.Itoa(len(answer.Removed))),
			english.Thousands(strconv.Itoa(answer.LowerBound)), s.time())
	}
}

type repairAnswer struct {
	Removed    []string
	LowerBound int `json:"lower_bound"`
}

func (b *bench) repairOnce(flags, path string) (answer repairAnswer, s sample) {
	s = b.once(b.nestpoint("repair --json "+flags, path)...)
	b.require(json.Unmarshal([]byte(s.output), &answer) == nil, "no answer for "+path)
	return answer, s
}

// repairHard sums up the repairs of the hard hypergraphs.
func (b *bench) repairHard() {
	rows := b.hardRows()
	var shares []float64 // of the answer that the bound is, where they do not meet
	smaller, larger := 0, 0
	for _, cells := range rows {
		answer, _ := b.repairOnce("--timeout 2s", public("data/"+cells[0]))
		known, _ := strconv.Atoi(cells[3])
		b.require(answer.LowerBound <= known, "the bound is above a known removal for "+cells[0])
		removed := len(answer.Removed)
		if removed < known {
			smaller++
		} else if removed > known {
			larger++
		}
		if answer.LowerBound < removed {
			shares = append(shares, float64(answer.LowerBound)/float64(removed))
		}
	}
	median, least := "", ""
	if len(shares) > 0 {
		slices.Sort(shares)
		median, least = fmt.Sprintf("%.0f%%", 100*shares[len(shares)/2]), fmt.Sprintf("%.0f%%", 100*shares[0])
	}
	b.header("inputs", "proved optimal", "median bound of the rest", "weakest", "below the reference", "above it")
	b.row(strconv.Itoa(len(rows)), strconv.Itoa(len(rows)-len(shares)), median, least,
		strconv.Itoa(smaller), strconv.Itoa(larger))
}
