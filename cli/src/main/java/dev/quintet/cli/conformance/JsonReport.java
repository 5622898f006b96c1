package dev.quintet.cli.conformance;

import dev.quintet.peer.conformance.Case;
import dev.quintet.peer.conformance.Grade;
import dev.quintet.peer.conformance.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Cases and their results, for programs. */
final class JsonReport {
    private JsonReport() {}

    static Map<String, Object> of(List<Case> cases) {
        return Map.of("items", cases.stream().map(JsonReport::item).toList());
    }

    static Map<String, Object> of(String server, Report report) {
        Map<String, Object> summary = new LinkedHashMap<>();
        Stream.of(Grade.values()).forEach(grade -> summary.put(grade.id(), report.count(grade)));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("server", server);
        json.put("summary", summary);
        json.put("requests", report.requests());
        json.put("seconds", report.elapsed().toMillis() / 1000.0);
        json.put("items", report.results().stream().map(JsonReport::graded).toList());
        return json;
    }

    private static Map<String, Object> item(Case subject) {
        Map<String, Object> item = new LinkedHashMap<>();
        item.put("name", subject.name());
        item.put("level", subject.level().name());
        item.put("source", subject.source());
        item.put("rule", subject.rule());
        return item;
    }

    private static Map<String, Object> graded(Report.Result result) {
        Map<String, Object> item = item(result.subject());
        item.put("result", result.grade().id());
        if (!result.detail().isEmpty()) {
            item.put("detail", result.detail());
        }
        return item;
    }
}
