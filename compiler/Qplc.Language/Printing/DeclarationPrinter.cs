using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Gates;
using Qplc.Language.Support;

namespace Qplc.Language.Printing;

/// <summary>Finds the <c>data</c> types and the gates that a core program uses, and declares them.</summary>
internal sealed class DeclarationPrinter
{
    private readonly NameTable<DataDeclaration> typeNames = new(["I", "bit", "Nat", "Real", "List"]);
    private readonly NameTable<(DataDeclaration, int)> constructorNames = new([]);
    private readonly NameTable<GateDefinition> gateNames = new(BuiltinGates.All.Select(gate => gate.Name));
    private readonly List<string> lines = [];

    /// <summary>Each comes after those that it uses.</summary>
    public IReadOnlyList<string> Lines => lines;

    public IEnumerable<string> ConstructorNames => constructorNames.Names;

    /// <summary>The constructors without fields, whose names no variable may have.</summary>
    public List<string> ConstantNames { get; } = [];

    public void DeclareWhatIsUsedBy(Term term)
    {
        if (term is Inject inject)
            Declare(inject.Type);
        else if (term is Fold fold)
            Declare(fold.Type);
        else if (term is Unitary unitary)
            Declare(unitary.Gate.Definition);
    }

    public void Declare(QplType type)
    {
        Stack<QplType> pending = new([type]);
        while (pending.TryPop(out var next))
        {
            if (next is DataType data && typeNames.TryAdd(data.Declaration, TypeNameFor(data.Declaration)))
                DeclareData(data.Declaration, data.Arguments.Length);
            foreach (var part in next.Parts())
                pending.Push(part);
        }
    }

    public string Print(QplType type) => TypePrinter.PrintInFull(type, data => typeNames[data]);

    /// <summary>A constructor with its fields, as an expression or a pattern.</summary>
    public string Print(DataDeclaration data, int constructor, IEnumerable<string> fields) =>
        WithArguments(constructorNames[(data, constructor)], fields);

    public string Print(Gate gate, Func<Variable, string> read)
    {
        var modifiers = string.Concat(Enumerable.Repeat("ctrl ", gate.Controls));
        if (gate.IsInverse)
            modifiers += "inv ";

        var name = IsBuiltin(gate.Definition) ? gate.Definition.Name : gateNames[gate.Definition];
        return modifiers
            + WithArguments(name, gate.Arguments.Select(angle => FormulaPrinter.Print(angle, read)));
    }

    private static bool IsBuiltin(GateDefinition gate) =>
        BuiltinGates.All.Contains(gate, ReferenceEqualityComparer.Instance);

    /// <summary>A type's variables are printed as a capital and a number, which no type may hide.</summary>
    private static string TypeNameFor(DataDeclaration data)
    {
        if (data.Name is ['A' or 'X', var second, ..] && char.IsDigit(second))
            return $"Data{data.Name}";
        return data.Name;
    }

    private static string WithArguments(string name, IEnumerable<string> arguments)
    {
        var list = string.Join(", ", arguments);
        if (list == "")
            return name;
        return $"{name}({list})";
    }

    private static IEnumerable<string> Numbered(string prefix, int count) =>
        Enumerable.Range(0, count).Select(index => $"{prefix}{index}");

    private static string NoVariable(Variable variable) => throw new UnreachableException();

    private void DeclareData(DataDeclaration data, int parameterCount)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => DeclareData(data, parameterCount));
            return;
        }

        List<string> constructors = [];
        foreach (var (index, (name, fields)) in data.Constructors.Index())
        {
            constructorNames.TryAdd((data, index), name);
            if (fields.IsEmpty)
                ConstantNames.Add(constructorNames[(data, index)]);
            foreach (var field in fields)
                Declare(field);
            constructors.Add(Print(data, index, fields.Select(Print)));
        }

        var head = WithArguments(typeNames[data], Numbered("A", parameterCount));
        lines.Add($"data {head} = {string.Join(" | ", constructors)};");
    }

    private void Declare(GateDefinition gate)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Declare(gate));
            return;
        }

        if (IsBuiltin(gate) || !gateNames.TryAdd(gate, gate.Name))
            return;

        var head = WithArguments(
            gateNames[gate],
            Numbered(FormulaPrinter.ParameterPrefix, gate.ParameterCount)
        );
        if (gate is MatrixGate matrix)
        {
            var entries = matrix.Entries.Select(entry => FormulaPrinter.Print(entry, NoVariable));
            var rows = entries.Chunk(1 << gate.Arity).Select(row => $"[{string.Join(", ", row)}]");
            lines.Add($"gate {head} = [{string.Join(", ", rows)}];");
            return;
        }

        var steps = ((CompositeGate)gate).Steps.Select(DeclareAndPrint).ToList();
        lines.Add(
            $"gate {head} {string.Join(", ", Numbered("q", gate.Arity))} {{ {string.Join("; ", steps)} }}"
        );
    }

    private string DeclareAndPrint(GateStep step)
    {
        Declare(step.Gate.Definition);
        var qubits = step.Operands.Select(position => $"q{position}");
        return $"{string.Join(", ", qubits)} *= {Print(step.Gate, NoVariable)}";
    }
}
