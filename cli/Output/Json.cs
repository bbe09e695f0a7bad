using System.Buffers;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>The pieces that every JSON output is built from.</summary>
internal static class Json
{
    public static string Line(JsonNode json) => json.ToJsonString() + "\n";

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> asJson) =>
        new([.. items.Select(asJson)]);

    public static JsonArray Array(IEnumerable<string> items) => Array(items, item => item);

    /// <summary>For a part with very many items, which then need no node each.</summary>
    public static JsonNode Written(Action<Utf8JsonWriter> write)
    {
        ArrayBufferWriter<byte> buffer = new();
        using (Utf8JsonWriter json = new(buffer))
            write(json);
        return JsonNode.Parse(buffer.WrittenSpan)!;
    }

    /// <summary>As <c>[real, imaginary]</c>. Adding zero turns -0 into 0.</summary>
    public static JsonArray Of(Complex number) => new(number.Real + 0.0, number.Imaginary + 0.0);

    /// <summary>A member of an enumeration as the command line spells it.</summary>
    public static string NameOf<T>(T member)
        where T : struct, Enum => member.ToString().ToLowerInvariant();
}
