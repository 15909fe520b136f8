package workload

import "bytes"

// splitSlowLog returns what follows each header in a slow query log of MySQL or MariaDB.
func splitSlowLog(text []byte) (pieces []Piece) {
	first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	if !isLogHeader(first) || !bytes.Contains(text, []byte("# Query_time:")) {
		return nil
	}
	pieces = []Piece{}
	number, inEntry := 0, false
	for line := range bytes.Lines(text) {
		number++
		if isLogHeader(line) || !inEntry && line[0] == '#' {
			inEntry = false
			continue
		}
		if !inEntry {
			pieces, inEntry = append(pieces, newPiece(nil, number, 1)), true
		}
		entry := &pieces[len(pieces)-1]
		entry.Text = append(entry.Text, line...)
	}
	return pieces
}

// isLogHeader recognizes the lines that start an entry, and those that the server writes whenever it opens the log.
func isLogHeader(line []byte) bool {
	trimmed := bytes.TrimSpace(line)
	isColumnHeads := startsWithAny(line, "Time ") && bytes.HasSuffix(trimmed, []byte(" Argument"))
	isBanner := bytes.HasSuffix(trimmed, []byte("started with:")) && bytes.Contains(line, []byte(", Version: "))
	return isColumnHeads || isBanner || startsWithAny(line, "# Time:", "# User@Host:", "# Query_time:",
		"# administrator command:", "Tcp port:", "TCP Port:")
}
