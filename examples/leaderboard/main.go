// Leaderboard is a small HTTP service that ranks players. One writer applies a
// batch of scores to a clone and publishes it; readers take no lock.
//
// Usage:
//
//	leaderboard [-port 8080]
//
// It listens on 127.0.0.1 alone, and keeps everything in memory.
//
//	POST /scores            add [{"player": "ada", "points": 3}, …], all or none
//	GET  /top               the first ten players
//	GET  /page/2            the next ten
//	GET  /place?player=ada  one player, or 404
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"net"
	"net/http"
	"strconv"
	"time"
)

const maxBody = 1 << 20 // bytes

func main() {
	port := flag.Int("port", 8080, "the port to listen on, at 127.0.0.1")
	flag.Parse()
	server := newServer(*port)
	listener, err := net.Listen("tcp", server.Addr)
	if err != nil {
		log.Fatal(err)
	}
	log.Printf("listening on http://%s", listener.Addr())
	log.Fatal(server.Serve(listener))
}

func newServer(port int) *http.Server {
	b, mux := newBoard(), http.NewServeMux()
	mux.HandleFunc("POST /scores", b.postScores)
	mux.HandleFunc("GET /top", b.getTop)
	mux.HandleFunc("GET /page/{n}", b.getPage)
	mux.HandleFunc("GET /place", b.getPlace)
	return &http.Server{
		Addr:         fmt.Sprintf("127.0.0.1:%d", port),
		Handler:      mux,
		ReadTimeout:  10 * time.Second,
		WriteTimeout: 20 * time.Second,
		IdleTimeout:  time.Minute,
	}
}

func (b *board) postScores(w http.ResponseWriter, r *http.Request) {
	batch, err := decodeBatch(http.MaxBytesReader(w, r.Body, maxBody))
	if err == nil {
		err = b.apply(batch)
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

func decodeBatch(body io.Reader) (batch []score, err error) {
	dec := json.NewDecoder(body)
	dec.DisallowUnknownFields()
	if err := dec.Decode(&batch); err != nil {
		return nil, fmt.Errorf("want a JSON array of scores: %w", err)
	}
	if _, err := dec.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.Join(errors.New("want nothing after the array"), err)
	}
	if len(batch) == 0 {
		return nil, errors.New("want at least one score")
	}
	return batch, nil
}

func (b *board) getTop(w http.ResponseWriter, _ *http.Request) { reply(w, b.current.Load().page(1)) }

func (b *board) getPage(w http.ResponseWriter, r *http.Request) {
	n, err := strconv.Atoi(r.PathValue("n"))
	if err != nil || n < 1 {
		http.Error(w, fmt.Sprintf("page must be a number from 1 to %d", math.MaxInt), http.StatusBadRequest)
		return
	}
	reply(w, b.current.Load().page(n))
}

func (b *board) getPlace(w http.ResponseWriter, r *http.Request) {
	player := r.URL.Query().Get("player")
	if player == "" {
		http.Error(w, "want ?player=NAME", http.StatusBadRequest)
		return
	}
	st := b.current.Load() // once, so that the total and the place agree
	total, ok := st.totals.Get(player)
	if !ok {
		http.Error(w, fmt.Sprintf("unknown player %q", player), http.StatusNotFound)
		return
	}
	reply(w, st.placed(entry{player, total}))
}

func reply[T any](w http.ResponseWriter, body T) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(body) // it fails only if the client has gone
}
