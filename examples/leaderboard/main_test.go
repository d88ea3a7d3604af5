package main

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type client struct {
	t       *testing.T
	handler http.Handler
}

func newClient(t *testing.T) client { return client{t, newServer(0).Handler} }

// do sends a request, checks the status of the answer and returns its body.
func (c client) do(method, target, body string, status int) string {
	c.t.Helper()
	w := httptest.NewRecorder()
	c.handler.ServeHTTP(w, httptest.NewRequest(method, target, strings.NewReader(body)))
	assert.Equal(c.t, status, w.Code, "%s %s: %s", method, target, w.Body)
	return w.Body.String()
}

func (c client) post(batch string) { c.do("POST", "/scores", batch, http.StatusNoContent) }

func (c client) rows(target string) (rows []row) {
	assert.NoError(c.t, json.Unmarshal([]byte(c.do("GET", target, "", http.StatusOK)), &rows))
	return rows
}

func TestPointsAddUpAndTiesShareAPlace(t *testing.T) {
	c := newClient(t)
	assert.JSONEq(t, `[]`, c.do("GET", "/top", "", http.StatusOK))
	c.post(`[{"player":"cy","points":5}, {"player":"bo","points":2}, {"player":"a/b c","points":0}]`)
	c.post(`[{"player":"bo","points":3}, {"player":"di","points":4}, {"player":"di","points":4}]`)
	assert.Equal(t, []row{{1, entry{"di", 8}}, {2, entry{"bo", 5}}, {2, entry{"cy", 5}}, {4, entry{"a/b c", 0}}}, c.rows("/top"))
	assert.JSONEq(t, `{"place":2, "player":"cy", "total":5}`, c.do("GET", "/place?player=cy", "", http.StatusOK))
	assert.Contains(t, c.do("GET", "/place?player=a%2Fb+c", "", http.StatusOK), `"place":4`)
	assert.Contains(t, c.do("GET", "/place?player=ed", "", http.StatusNotFound), `unknown player "ed"`)
}

func TestPages(t *testing.T) {
	c := newClient(t)
	var want []row
	for i := range 30 {
		e := entry{fmt.Sprintf("p%02d", i), int64(100 - i/3)} // ties cross the ends of pages
		want = append(want, row{i/3*3 + 1, e})
		c.post(fmt.Sprintf(`[{"player":%q, "points":%d}]`, e.Player, e.Total))
		assert.Equal(t, want[i/10*10:], c.rows(fmt.Sprint("/page/", i/10+1)))
		assert.Empty(t, c.rows(fmt.Sprint("/page/", i/10+2)))
	}
	assert.Equal(t, want[:10], c.rows("/top"))
	assert.Empty(t, c.rows(fmt.Sprint("/page/", math.MaxInt)))
}

func TestBadQueries(t *testing.T) {
	c := newClient(t)
	for _, n := range []string{"0", "-1", "two", "1.5", "99999999999999999999"} {
		assert.Contains(t, c.do("GET", "/page/"+n, "", http.StatusBadRequest), "page must be")
	}
	assert.Contains(t, c.do("GET", "/place", "", http.StatusBadRequest), "player")
}

func TestABadBatchChangesNothing(t *testing.T) {
	c := newClient(t)
	c.post(`[{"player":"ada","points":1}]`)
	const good = `[{"player":"ada","points":1}, {"player":"bo","points":1}`
	for _, bad := range []struct{ body, cause string }{
		{``, "want a JSON array"},
		{`{}`, "want a JSON array"},
		{`null`, "at least one score"},
		{`[]`, "at least one score"},
		{good, "unexpected EOF"},
		{good + `] []`, "nothing after the array"},
		{good + `]]`, "nothing after the array"},
		{good + `, null]`, "score 3: player"},
		{good + `, {"player":"` + strings.Repeat("x", maxName+1) + `","points":1}]`, "score 3: player"},
		{good + `, {"player":"cy"}]`, "score 3: points"},
		{good + `, {"player":"cy","points":-1}]`, "score 3: points"},
		{good + `, {"player":"cy","points":1.5}]`, "1.5"},
		{good + `, {"player":"cy","pints":1}]`, `unknown field "pints"`},
		{good + `, {"player":"bo","points":9223372036854775807}]`, `"bo" would overflow`},
		{good + strings.Repeat(" ", maxBody) + `]`, "too large"},
		{good + `]` + strings.Repeat(" ", maxBody), "too large"},
	} {
		assert.Contains(t, c.do("POST", "/scores", bad.body, http.StatusBadRequest), bad.cause)
		require.Equal(t, []row{{1, entry{"ada", 1}}}, c.rows("/top"), bad.cause)
		c.do("GET", "/place?player=bo", "", http.StatusNotFound)
	}
}

func TestReadersSeeWholeBatches(t *testing.T) {
	c := newClient(t)
	const batch = `[{"player":"ada","points":1}, {"player":"bo","points":1}]`
	c.post(batch)
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			for range 100 {
				c.post(batch)
			}
		})
		wg.Go(func() {
			for range 100 {
				if rows := c.rows("/top"); assert.Len(t, rows, 2) {
					assert.Equal(t, rows[0].Total, rows[1].Total)
				}
			}
		})
	}
	wg.Wait()
	assert.Equal(t, []row{{1, entry{"ada", 401}}, {1, entry{"bo", 401}}}, c.rows("/top"))
}

func TestServerIsLocalAndTimesOut(t *testing.T) {
	server := newServer(8080)
	assert.Equal(t, "127.0.0.1:8080", server.Addr)
	assert.Positive(t, min(server.ReadTimeout, server.WriteTimeout, server.IdleTimeout))
}
