/** What a Java virtual machine needs to be quick from the first query, and small. A native binary uses none of it. */
package io.livegrid.jvm;
