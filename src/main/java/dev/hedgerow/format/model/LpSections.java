package dev.hedgerow.format.model;

import dev.hedgerow.format.model.LpLexer.Kind;
import dev.hedgerow.format.model.LpLexer.Word;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the keywords that open an LP file's sections from variables and constraints with the same names. */
final class LpSections {
    enum Section {
        CONSTRAINTS("SUBJECT TO", "SUCH THAT", "LAZY CONSTRAINTS", "USER CUTS", "ST", "S.T.", "ST.", "S.T"),
        BOUNDS("BOUNDS", "BOUND"),
        GENERAL("GENERAL", "GENERALS", "GEN", "INTEGER", "INTEGERS", "INT"),
        BINARY("BINARY", "BINARIES", "BIN"),
        SEMI_CONTINUOUS("SEMI - CONTINUOUS", "SEMI", "SEMIS"),
        SOS("SOS"),
        NONLINEAR("GENERAL CONSTRAINTS", "GENERAL CONSTRAINT", "GENCONS", "PWLOBJ", "PWL"),
        END("END");

        private final String spellings;

        Section(String... spellings) {
            this.spellings = String.join("|", spellings);
        }
    }

    private record Keyword(Section section, int words) {}

    private static final int LONGEST_KEYWORD = 3;
    private static final Map<String, Section> BY_SPELLING = new HashMap<>();

    static {
        for (Section section : Section.values()) {
            Pattern.compile("\\|").splitAsStream(section.spellings).forEach(text -> BY_SPELLING.put(text, section));
        }
    }

    private final LpLexer lexer;
    private final Assembly assembly;
    private final int margin;

    /** The margin is the column of the file's first keyword. */
    LpSections(LpLexer lexer, Assembly assembly, int margin) {
        this.lexer = lexer;
        this.assembly = assembly;
        this.margin = margin;
    }

    boolean atBoundary() {
        return lexer.at(Kind.END) || keyword() != null;
    }

    /** Moves past the next keyword; null if none is next. */
    @Nullable
    Section open() {
        Keyword keyword = keyword();
        if (keyword == null) {
            return null;
        }
        String first = lexer.peek(0).text();
        if (keyword.words() == 1 && assembly.find(first) != null) {
            assembly.noticed.note(ModelWarnings.Kind.KEYWORD_AS_NAME, first);
        }
        for (int word = 0; word < keyword.words(); word++) {
            lexer.take();
        }
        return keyword.section();
    }

    private @Nullable Keyword keyword() {
        Word first = lexer.peek(0);
        if (first.kind() != Kind.NAME || !first.startsLine()) {
            return null;
        }
        Keyword longest = null;
        StringJoiner spelling = new StringJoiner(" ");
        for (int ahead = 0;
                ahead < LONGEST_KEYWORD && (ahead == 0 || !lexer.peek(ahead).startsLine());
                ahead++) {
            spelling.add(lexer.peek(ahead).token().upper());
            Section section = BY_SPELLING.get(spelling.toString());
            longest = section == null ? longest : new Keyword(section, ahead + 1);
        }
        return longest == null || (longest.words() == 1 && isName(first, lexer.peek(1))) ? null : longest;
    }

    private boolean isName(Word word, Word next) {
        boolean indented = word.token().column() > margin;
        if (indented && assembly.find(word.text()) != null) {
            return true;
        }
        boolean operator = next.kind() == Kind.COLON || next.kind() == Kind.RELATION;
        return !next.startsLine() && (operator || next.token().is("free") || (indented && next.kind() == Kind.SIGN));
    }
}
