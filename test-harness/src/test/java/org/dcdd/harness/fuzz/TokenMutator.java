package org.dcdd.harness.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Mutates a text token by token. Most changes replace a token by one of the same kind, so that many results get past
 * the parser and reach the type checker and the analyses.
 */
final class TokenMutator {
    private static final Pattern TOKEN = Pattern.compile("(?s)\\w++|</?\\w++/?>?|(?:&\\w++;|[-+*/%<>=!&|^?])++|.");

    /** A name or a number, with the indices, arguments and fields that follow it. */
    private static final Pattern OPERAND = Pattern.compile("\\w++(?:\\[[^\\[\\]\n]*+]|\\([^()\n]*+\\)|\\.\\w++){0,8}+");

    private static final List<String> NUMBERS = List.of(
            "0 1 2 3 -1 31 32 4001 32767 32768 1000001 100000001 2147483647 2147483648 -2147483648 1e9 0.5".split(" "));

    private static final List<String> UNUSUAL_TEXTS = List.of(
            "≤",
            "−",
            "’",
            "\u00a0",
            "\ufeff",
            "\u0000",
            "\u2028",
            "😀",
            "\r",
            "\\\n",
            "/*",
            "*/",
            "//",
            "#",
            "\"",
            "&#0;",
            "&#13;",
            "&#x1F600;",
            "&e;",
            "<!--",
            "-->",
            "<![CDATA[",
            "]]>",
            "<?p ?>",
            "<!DOCTYPE a [",
            "<a/>");

    /** The ways to put an operand, {@code A}, inside a larger one, which may have another, {@code B}. */
    private static final List<String> WRAPPINGS = List.of(
            "(A)",
            "-A",
            "!A",
            "A++",
            "A'",
            "A[B]",
            "B[A]",
            "A(B)",
            "B(A)",
            "A.B",
            "(A + B)",
            "(A - B)",
            "(A / B)",
            "(A = B)",
            "(A == B)",
            "(A > B)",
            "(A or B)",
            "(B ? A : B)",
            "(A ? B : A)",
            "{A, B}",
            "A, B",
            "abs(A)",
            "(if A then B else A)",
            "(forall (q : int[0, B]) A)",
            "(sum (q : B) A)");

    private final Random random;
    private final List<String> seeds;

    TokenMutator(Random random, List<byte[]> seeds) {
        this.random = random;
        this.seeds = seeds.stream()
                .map(seed -> new String(seed, StandardCharsets.UTF_8))
                .toList();
    }

    byte[] mutate(byte[] input) {
        String text = new String(input, StandardCharsets.UTF_8);
        if (random.nextInt(200) == 0) {
            return text.getBytes(
                    pick(List.of(StandardCharsets.UTF_16, StandardCharsets.UTF_16LE, StandardCharsets.ISO_8859_1)));
        }
        boolean hasOperands = OPERAND.matcher(text).find();
        return (hasOperands ? mutate(text) : text + pick(seeds)).getBytes(StandardCharsets.UTF_8);
    }

    private String mutate(String text) {
        List<MatchResult> tokens = TOKEN.matcher(text)
                .results()
                .filter(token -> !token.group().isBlank())
                .toList();
        List<MatchResult> operands = OPERAND.matcher(text).results().toList();
        int index = random.nextInt(tokens.size());
        MatchResult token = tokens.get(index);
        MatchResult operand = pick(operands);
        String stretch = text.substring(
                token.start(),
                tokens.get(Math.min(tokens.size() - 1, index + random.nextInt(6)))
                        .end());
        return switch (random.nextInt(16)) {
            case 0, 1, 2 -> replaced(text, token, like(token.group(), text));
            case 3 -> replaced(text, token, like(token.group(), pick(seeds)));
            case 4, 5, 6 -> replaced(text, operand, pick(operands).group());
            case 7, 8, 9 ->
                replaced(text, operand, wrapped(operand.group(), pick(operands).group()));
            case 10 -> replaced(text, operand, pick(NUMBERS));
            case 11 ->
                replaced(
                        text,
                        token,
                        (random.nextBoolean()
                                        ? pick(UNUSUAL_TEXTS)
                                        : pick(tokens).group() + " ")
                                + token.group());
            case 12 -> text.substring(0, token.start()) + text.substring(token.start() + stretch.length());
            case 13 -> replaced(text, token, (stretch + " ").repeat(times(stretch)) + token.group());
            default -> withLinesChanged(text);
        };
    }

    /** A token of the same kind from a text: a number, a word, a tag, an operator, or else the token itself. */
    private String like(String token, String text) {
        List<String> alike = TOKEN.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(other -> kind(other) == kind(token))
                .toList();
        return alike.isEmpty() ? token : pick(alike);
    }

    private static char kind(String token) {
        char first = token.charAt(0);
        if (Character.isLetterOrDigit(first)) {
            return Character.isDigit(first) ? '0' : 'a';
        }
        if (first == '<' && Character.isLetter(token.charAt(Math.min(2, token.length() - 1)))) {
            return '<';
        }
        return "-+*/%<>=!&|^?".indexOf(first) >= 0 ? '+' : first;
    }

    private String wrapped(String operand, String other) {
        String wrapping = pick(WRAPPINGS);
        int at = wrapping.indexOf('A');
        String before = wrapping.substring(0, at).replace("B", other);
        String after = wrapping.substring(at + 1).replace("A", "B").replace("B", other);
        int depth = times(before + after);
        return before.repeat(depth) + operand + after.repeat(depth);
    }

    /** A number of repetitions: mostly one, and sometimes enough to reach a reader's limit. */
    private int times(String repeated) {
        return random.nextInt(10) > 0 ? 1 : Math.min(1 << random.nextInt(12), 1 + 30_000 / repeated.length());
    }

    private String withLinesChanged(String text) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        int at = random.nextInt(lines.size());
        switch (random.nextInt(4)) {
            case 0 -> lines.remove(at);
            case 1 -> lines.add(at, pick(lines));
            case 2 -> lines.add(at, pick(pick(seeds).lines().toList()));
            default -> Collections.swap(lines, at, random.nextInt(lines.size()));
        }
        return String.join("\n", lines);
    }

    private static String replaced(String text, MatchResult part, String replacement) {
        return text.substring(0, part.start()) + replacement + text.substring(part.end());
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
