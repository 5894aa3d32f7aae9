package org.dcdd.config;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one node: the defaults, then a file, then the environment, then flags, each overriding those before.
 */
public final class NodeConfig {
    private static final String PREFIX = "dcdd.";

    private final Config config;

    private NodeConfig(Config config) {
        this.config = config;
    }

    /**
     * @param flags by key, without {@code dcdd.} in front
     * @throws StartFailure if the file cannot be read, or names a key that does not exist
     */
    public static NodeConfig member(@Nullable Path file, Map<String, String> environment, Map<String, String> flags) {
        return layered("member", file, "DCDD_", environment, flags);
    }

    /** A client's environment variables have a prefix of their own, because a client often runs beside a member. */
    public static NodeConfig client(Map<String, String> environment, Map<String, String> settings) {
        return layered("client", null, "DCDD_CLIENT_", environment, settings);
    }

    /** One of several members in this process. */
    public static NodeConfig local(Map<String, String> settings) {
        return layered("local", null, "", Map.of(), settings);
    }

    private static NodeConfig layered(
            String profile,
            @Nullable Path file,
            String variablePrefix,
            Map<String, String> environment,
            Map<String, String> flags) {
        Config defaults = profile(profile);
        Set<String> keys = new TreeSet<>(defaults.getObject("dcdd").keySet());
        try {
            Config config = file == null ? defaults : read(file).withFallback(defaults);
            for (String key : keys) {
                String variable = variablePrefix + key.toUpperCase(Locale.ROOT).replace('-', '_');
                String value = environment.getOrDefault(variable, "");
                config = value.isEmpty() ? config : with(config, key, value, variable);
            }
            for (Map.Entry<String, String> flag : flags.entrySet()) {
                config = with(config, flag.getKey(), flag.getValue(), "the option " + flag.getKey());
            }
            NodeConfig layered = new NodeConfig(ConfigFactory.load(NodeConfig.class.getClassLoader(), config));
            for (String key : layered.config.getObject("dcdd").keySet()) {
                // System properties arrive here too, and not all that begin with dcdd are settings.
                if (!keys.contains(key) && config.hasPath(ConfigUtil.joinPath("dcdd", key))) {
                    throw layered.invalidSetting(key, "does not exist; the settings are " + String.join(", ", keys));
                }
            }
            return layered;
        } catch (ConfigException e) {
            throw new StartFailure(String.valueOf(e.getMessage()));
        }
    }

    private static Config profile(String name) {
        return ConfigFactory.parseResources(NodeConfig.class, "/dcdd/" + name + ".conf");
    }

    private static Config read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new StartFailure(file + ": no such file");
        }
        return ConfigFactory.parseFile(
                file.toFile(),
                ConfigParseOptions.defaults().setAllowMissing(false).setSyntax(ConfigSyntax.CONF));
    }

    private static Config with(Config config, String key, String value, String origin) {
        return ConfigFactory.parseMap(Map.of(PREFIX + key, value), origin).withFallback(config);
    }

    private StartFailure invalidSetting(String key, String cause) {
        ConfigOrigin origin = requireNonNull(config.getObject("dcdd").get(key)).origin();
        String where = origin.filename() == null ? origin.description() : origin.filename() + ":" + origin.lineNumber();
        return new StartFailure(where + ": the setting " + key + " " + cause);
    }

    /** The security settings have the highest priority, so that neither a file nor a system property can undo them. */
    Config config() {
        Config secured = tls().isPresent() ? profile("tls").withFallback(config) : config;
        return ConfigFactory.parseMap(Map.of("akka.actor.allow-java-serialization", false))
                .withFallback(secured);
    }

    /** The validated value of a setting, or nothing if the setting is empty. */
    private <T> Optional<T> value(String key, String expected, Function<String, T> getter, Predicate<T> valid) {
        try {
            if (config.getString(PREFIX + key).isEmpty()) {
                return Optional.empty();
            }
            return Optional.of(Optional.of(getter.apply(PREFIX + key))
                    .filter(valid)
                    .orElseThrow(() -> invalidSetting(key, "must be " + expected)));
        } catch (ConfigException e) {
            throw invalidSetting(key, "must be " + expected);
        }
    }

    Optional<String> text(String key) {
        return value(key, "a text", config::getString, text -> true);
    }

    Optional<Integer> port(String key) {
        return value(key, "a port from 0 to 65535", config::getInt, port -> port >= 0 && port <= Endpoint.MAX_PORT);
    }

    private Optional<Integer> count(String key) {
        return value(key, "a number from 1", config::getInt, count -> count > 0);
    }

    /** The setting is a list, or one comma-separated text. */
    List<Endpoint> seeds() {
        String path = PREFIX + "seeds";
        Stream<String> entries = config.getValue(path).valueType() == ConfigValueType.LIST
                ? config.getList(path).unwrapped().stream().map(String::valueOf)
                : text("seeds").stream().flatMap(all -> Stream.of(all.split(",")));
        return entries.map(Endpoint::parse).toList();
    }

    /** The folder of credentials. */
    Optional<Path> tls() {
        try {
            return text("tls").map(Path::of);
        } catch (InvalidPathException e) {
            throw invalidSetting("tls", "must be the path of a folder");
        }
    }

    public Duration joinTimeout() {
        String expected = "a duration, such as 30s";
        return value("join-timeout", expected, config::getDuration, time -> time.toMillis() > 0)
                .orElseThrow(() -> invalidSetting("join-timeout", "must be " + expected));
    }

    /** The bytes that one job may hold on a member, if that is set. */
    public Optional<Long> budget() {
        return value("max-memory", "a size, such as 512m", config::getBytes, bytes -> bytes > 0);
    }

    public int threads() {
        return count("threads").orElse(Runtime.getRuntime().availableProcessors());
    }

    public int groupSizeOr(int unlessSet) {
        return count("group-size").orElse(unlessSet);
    }

    /** Whether the members of a backward search poll each other for zones, instead of pushing them. */
    public boolean polls() {
        return value("exchange", "push or poll", config::getString, Set.of("push", "poll")::contains)
                .equals(Optional.of("poll"));
    }

    public Optional<Path> readyFile() {
        return text("ready-file").map(Path::of);
    }
}
