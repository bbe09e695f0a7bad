using System.Text;
using Qplc.Compiler.Costs;
using Qplc.Compiler.Printing.Spellings;
using Qplc.Compiler.Targets;
using Qplc.Language.Layouts;
using Qplc.Language.Text;

namespace Qplc.Compiler.Printing;

/// <summary>
/// Writes a whole file: the layout header, the routines, the declarations and the main body. It
/// remembers the names that it chose, so that a drawing can use the same ones.
/// </summary>
internal sealed class QasmPrinter
{
    private readonly SourceText source;
    private readonly Spelling spelling;
    private readonly IdentifierSupply identifiers = new();
    private readonly Dictionary<Routine, string> routineNames = [];
    private readonly Dictionary<Routine, BodyPrinter> routineBodies = [];

    // All that comes before the main body, and the main body.
    private readonly StringBuilder head = new();
    private readonly CodeWriter body;

    public QasmPrinter(PlacedCircuit placed, Target target, SourceText source)
    {
        this.source = source;
        spelling = Spelling.Of(target.Dialect, placed.Circuit);
        WriteHeader(placed, target, head);
        foreach (var input in placed.Circuit.OpenInputs)
            DeclareInput(input, head);
        foreach (var routine in placed.Body.Routines())
            WriteDefinition(routine, head);

        // The body is printed before its declarations, since that finds the variables.
        var variables = MainVariables(placed.Circuit, target);
        body = new(source);
        Main = new(body, "q", variables, identifiers, routineNames);
        Main.Write(placed.Body, depth: 0);
        WriteResult(placed.Circuit, variables, body);
        WriteDeclarations(placed, target, variables, head);
    }

    public string Text => field ??= Concatenate(head, body.Text);

    public BodyPrinter Main { get; }

    public BodyPrinter BodyOf(Routine routine) => routineBodies[routine];

    public string NameOf(Routine routine) => routineNames[routine];

    /// <summary>Writes the text without making one string of it first.</summary>
    public void WriteTo(TextWriter writer)
    {
        writer.Write(head);
        writer.Write(body.Text);
    }

    private void WriteHeader(PlacedCircuit placed, Target target, StringBuilder file)
    {
        var lines = LayoutHeader.Write(placed.Circuit.Layout, wire => placed.Outputs[new(wire)]);
        file.AppendJoin('\n', lines);
        if (target.MaxBroadcasts is not null)
            file.Append("\n// broadcasts: ").Append(CostCounter.Of(placed)[CountKind.Broadcasts]);
        file.Append('\n').Append(spelling.Preamble).Append('\n');
    }

    private void WriteDeclarations(
        PlacedCircuit placed,
        Target target,
        Variables variables,
        StringBuilder file
    )
    {
        if (placed.Width > 0)
            file.Append(spelling.DeclareQubits(placed.Width)).Append('\n');
        foreach (var declaration in variables.Declarations())
            file.Append(declaration).Append('\n');

        var resultWidth = placed.Circuit.Result.Length;
        foreach (var declaration in spelling.DeclareResult(resultWidth, variables.ScratchCount))
        {
            if (target.HasAssignment)
                file.Append("output ");
            file.Append(declaration).Append('\n');
        }

        file.Append('\n');
    }

    /// <summary>A file may have many megabytes, so each part is copied just once.</summary>
    private static string Concatenate(StringBuilder head, StringBuilder body)
    {
        return string.Create(head.Length + body.Length, (head, body), Fill);

        static void Fill(Span<char> text, (StringBuilder Head, StringBuilder Body) parts)
        {
            var (head, body) = parts;
            head.CopyTo(0, text, head.Length);
            body.CopyTo(0, text[head.Length..], body.Length);
        }
    }

    private void DeclareInput(string name, StringBuilder file)
    {
        var identifier = QasmNames.OfInput(name);
        identifiers.Reserve(identifier);
        file.Append("input float[64] ").Append(identifier).Append(";\n");
    }

    private Variables MainVariables(Circuit circuit, Target target)
    {
        if (target.HasAssignment)
            return new(identifiers) { InResult = ResultBits.MeasuredDirectly(circuit) };

        // Legalisation has given each bit of the result a flag of its own.
        Dictionary<Register, int> positions = [];
        foreach (var (position, bit) in circuit.Result.Cast<IsSet>().Index())
            positions.Add(bit.Flag, position);
        Variables variables = new(identifiers)
        {
            InResult = positions,
            UsesBitArray = true,
            Spelling = spelling,
        };

        var tests = circuit.Body.OfType<Branch>().Select(branch => branch.Condition);
        foreach (var bits in tests.OfType<BitsEqual>().Select(test => test.Bits).Distinct())
            variables.DeclareRegister(bits);
        return variables;
    }

    /// <summary>Assigns the bits of the result that no measurement writes directly.</summary>
    private void WriteResult(Circuit circuit, Variables variables, CodeWriter code)
    {
        foreach (var (position, value) in circuit.Result.Index().Skip(circuit.StoredResultBits))
        {
            var isWritten = value is IsSet test && variables.InResult.ContainsKey(test.Flag);
            if (!isWritten)
                code.WriteLine(0, $"result[{position}] = {Main.Text(value)};");
        }
    }

    private void WriteDefinition(Routine routine, StringBuilder file)
    {
        routineNames[routine] = identifiers.New(routine.Hint, fallback: "routine");
        Variables variables = new(identifiers);
        file.Append(Signature(routine, variables)).Append(" {\n");

        CodeWriter code = new(source);
        BodyPrinter printer = new(code, "w", variables, identifiers, routineNames);
        routineBodies[routine] = printer;
        printer.Write(routine.Body, depth: 1);
        if (!routine.Results.IsEmpty)
            code.WriteLine(1, $"return {ResultPacking.Pack(routine, variables.NameOf)};");

        // The signature named the parameters first, and has declared them.
        foreach (var local in variables.Declarations().Skip(routine.Parameters.Length))
            file.Append("  ").Append(local).Append('\n');
        file.Append(code.Text).Append("}\n\n");
    }

    private string Signature(Routine routine, Variables variables)
    {
        List<string> parameters = [];
        if (!routine.Inputs.IsEmpty)
            parameters.Add($"qubit[{routine.Inputs.Length}] w");
        foreach (var parameter in routine.Parameters)
            parameters.Add($"{Variables.TypeOf(parameter)} {variables.NameOf(parameter)}");

        var signature = $"def {NameOf(routine)}({string.Join(", ", parameters)})";
        if (routine.Results.IsEmpty)
            return signature;
        return $"{signature} -> {ResultPacking.ReturnType(routine)}";
    }
}
