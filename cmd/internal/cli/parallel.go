package cli

import (
	"bytes"
	"runtime"
)

// inOrder runs work for 0 … n-1 on several goroutines. What each writes appears in that order: the output of the
// earliest one that is still running passes on at once, and that of later ones waits in a bounded queue.
func (s *session) inOrder(n, jobs int, work func(s *session, i int)) {
	if jobs == 0 {
		jobs = runtime.GOMAXPROCS(0)
	}
	if n == 1 || jobs == 1 {
		for i := range n {
			work(s, i)
		}
		return
	}
	type job struct {
		*session
		chunks chan chunk
	}
	started, running := make(chan job, 16*jobs), make(chan struct{}, jobs)
	go func() {
		defer close(started)
		for i := range n {
			running <- struct{}{}
			chunks := make(chan chunk, 16)
			j := job{s.fork(chunkWriter{chunks, false}, chunkWriter{chunks, true}), chunks}
			go func() {
				work(j.session, i)
				j.stdout.Flush()
				close(chunks)
				<-running
			}()
			started <- j
		}
	}()
	for j := range started {
		for c := range j.chunks {
			if c.isMessage {
				s.stdout.Flush()
				s.stderr.Write(c.text)
			} else {
				s.stdout.Write(c.text) // Main reports a failure when it flushes
			}
		}
		s.raise(j.status)
	}
}

type chunk struct {
	text      []byte
	isMessage bool
}

type chunkWriter struct {
	to        chan<- chunk
	isMessage bool
}

func (w chunkWriter) Write(p []byte) (int, error) {
	w.to <- chunk{bytes.Clone(p), w.isMessage}
	return len(p), nil
}
