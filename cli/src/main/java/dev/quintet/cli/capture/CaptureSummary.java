package dev.quintet.cli.capture;

import java.util.List;
import java.util.Map;

/**
 * What is known of a file once it has been read.
 *
 * @param otherPackets how many packets of each kind belong to no conversation, the commonest first
 * @param warnings sentences on what the file lacks
 */
public record CaptureSummary(long frames, Map<String, Long> otherPackets, List<String> warnings) {}
