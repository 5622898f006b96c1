package dev.quintet.service.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a list. {@code next} is the {@code after} of the following part, and null on the last. */
public record Page<T>(List<T> items, @Nullable String next) {}
