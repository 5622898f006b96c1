package dev.quintet.hlr.keyfile;

import java.util.Optional;

/** Rows whose layout is known. {@code quantity} is how many subscribers the file says it has. */
record Table(Layout layout, Row.Source rows, Optional<Integer> quantity) {}
