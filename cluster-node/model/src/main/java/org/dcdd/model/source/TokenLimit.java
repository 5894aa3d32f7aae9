package org.dcdd.model.source;

/**
 * Counts the words and symbols of one file, comments included. A parser takes hundreds of bytes for each, so too many
 * are refused before it starts.
 */
public final class TokenLimit {
    private long count;

    /** @throws InputException if the file has too many with those of this excerpt */
    public void add(Excerpt excerpt) {
        String text = excerpt.text();
        boolean inWord = false;
        for (int index = 0; index < text.length(); index++) {
            char character = text.charAt(index);
            boolean isWordCharacter = Character.isLetterOrDigit(character) || character == '_';
            if ((isWordCharacter ? !inWord : !Character.isWhitespace(character))
                    && ++count > LoadingLimit.WORDS.max()) {
                throw LoadingLimit.WORDS.exceededAt(excerpt.at(index));
            }
            inWord = isWordCharacter;
        }
    }
}
