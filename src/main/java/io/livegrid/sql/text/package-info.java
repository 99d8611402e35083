/**
 * Makes the text of statements. Names and values enter only through {@code Sql}, and {@code FilterSql} translates
 * filters. It runs on any thread.
 */
package io.livegrid.sql.text;
