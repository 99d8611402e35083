/**
 * Who is calling, what the rules let each caller see and do, and how much each may hold. Start at {@code Tokens},
 * which makes a {@code Caller}. Checking a token may block, to fetch keys; all else runs on any thread.
 */
package io.livegrid.access;
