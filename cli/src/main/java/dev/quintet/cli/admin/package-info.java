/** The commands that call the server's API: history, traces, scenarios, clients and sessions. */
@NullMarked
package dev.quintet.cli.admin;

import org.jspecify.annotations.NullMarked;
