package org.greenmesh.cli;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest {
    @ParameterizedTest
    @ValueSource(ints = {1001, 1_000_000})
    void deepNestingIsRefused(int depth, @TempDir Path folder) throws IOException {
        String lists = "[".repeat(depth) + "]".repeat(depth);
        Path json = Files.writeString(folder.resolve("deep.json"), "{\"beta\": " + lists + "}");
        Path toml = Files.writeString(folder.resolve("deep.toml"), "beta = " + lists);
        assertNamesNesting(assertThrows(IllegalArgumentException.class, () -> Config.json(json)));
        assertNamesNesting(assertThrows(IllegalArgumentException.class, () -> Config.toml(toml)));
    }

    private static void assertNamesNesting(Exception refusal) {
        assertTrue(refusal.getMessage().matches("(?is).*deep\\.\\w+.*nest.*"), refusal.getMessage());
    }
}
