/**
 * Imports and exports. Start at {@code Importer}, which reads a file twice: once for its types, and then into COPY.
 * Everything beneath this package blocks, on a thread of the transfer's own.
 */
package io.livegrid.transfer;
