using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Parsing;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Export;

/// <summary>
/// Gives a compiled file as data, for a tool that builds circuits through its API. It is made from
/// the text, so that it is the circuit that <c>verify</c> checks, and so that a stored file will do.
/// Scripts rely on its fields: see docs/json.md.
/// </summary>
internal static class CircuitJson
{
    private const string TextField = "qasm";

    // The default encoder would escape && and +, for the sake of HTML.
    private static readonly JsonWriterOptions Plain = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = int.MaxValue,
    };

    public static string Of(SourceText file)
    {
        // The declarations are known only once the whole body has been read.
        CircuitDeclarations declarations = new();
        var body = Written(json => WriteBody(file, declarations, json));
        var whole = Written(json =>
        {
            json.WriteStartObject();
            WriteDeclarations(declarations, json);
            json.WritePropertyName("body");
            json.WriteRawValue(body.Span, skipInputValidation: true);
            json.WriteString("target", LayoutHeader.Read(file)?.Target);
            json.WriteString(TextField, file.Original);
            json.WriteEndObject();
        });
        return Encoding.UTF8.GetString(whole.Span) + "\n";
    }

    /// <summary>The OpenQASM inside such data. Any other file is given back as it is.</summary>
    public static SourceText Unwrap(SourceText file)
    {
        if (file.Text.AsSpan().TrimStart() is not ['{', ..])
            return file;

        try
        {
            using var document = JsonDocument.Parse(file.Text, new() { MaxDepth = int.MaxValue });
            if (document.RootElement.TryGetProperty(TextField, out var text))
                return new(file.Name, text.GetString() ?? "") { Limits = file.Limits };
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            // The caller will report that the file has no layout header.
        }

        return file;
    }

    private static ReadOnlyMemory<byte> Written(Action<Utf8JsonWriter> write)
    {
        ArrayBufferWriter<byte> buffer = new();
        using (Utf8JsonWriter json = new(buffer, Plain))
            write(json);
        return buffer.WrittenMemory;
    }

    private static void WriteBody(SourceText file, CircuitDeclarations declarations, Utf8JsonWriter json)
    {
        StepWriter steps = new(json, declarations);
        json.WriteStartArray();
        foreach (var statement in QasmParser.ParseFile(new LexemeStream(file, isVersion2: false)))
        {
            if (statement is Declaration declaration)
                declarations.Add(declaration);
            else if (!IncludesStandardGates(statement))
                steps.Write(statement);
        }

        json.WriteEndArray();
    }

    private static bool IncludesStandardGates(Statement statement) =>
        statement is IncludeStatement { FileName: StandardGates.StdGatesFile or StandardGates.QeLibFile };

    private static void WriteDeclarations(CircuitDeclarations declarations, Utf8JsonWriter json)
    {
        json.WriteNumber("qubits", declarations.QubitCount);
        json.WriteStartObject("registers");
        foreach (var (name, size) in declarations.Registers)
            json.WriteNumber(name, size);
        json.WriteEndObject();

        json.WriteStartArray("parameters");
        foreach (var parameter in declarations.Parameters)
            json.WriteStringValue(parameter);
        json.WriteEndArray();

        json.WriteStartObject("inputs");
        foreach (var parameter in declarations.Parameters)
            json.WriteString(QasmNames.InputNamed(parameter), parameter);
        json.WriteEndObject();
    }
}
