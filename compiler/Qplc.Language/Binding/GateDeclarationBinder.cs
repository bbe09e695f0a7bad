using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Enters <c>gate</c> declarations in the table. It throws an error that spoils a whole gate.</summary>
internal sealed class GateDeclarationBinder(Globals globals)
{
    public void Declare(MatrixGateDeclaration declaration)
    {
        var (name, parameters, rows) = declaration;
        RequireSquareMatrix(declaration);

        FormulaBinder formulas = new(globals, word => FindInMatrix(parameters, word));
        var entries = rows.SelectMany(row => row).Select(formulas.Bind);
        MatrixGate gate = new(name.Text, parameters.Length, int.Log2(rows.Length), [.. entries]);
        Add(name, parameters, gate);

        // A matrix with parameters can only be checked for unitarity where it is applied.
        if (parameters.IsEmpty)
            GateMatrices.NearestUnitary(gate, [], name.Span);
    }

    public void Declare(CompositeGateDeclaration declaration)
    {
        var (name, parameters, qubits, body) = declaration;
        TokenChecks.RequireDistinct(qubits);

        var positions = qubits.Index().ToDictionary(qubit => qubit.Item.Text, qubit => qubit.Index);
        FormulaBinder angles = new(globals, word => FindParameter(parameters, word));
        GateBinder gates = new(globals, angles);
        List<GateStep> steps = [];
        foreach (var item in body)
        {
            if (item is GateStatement statement)
                globals.Reporter.Try(() => steps.Add(BindStep(statement, gates, positions)));
            else if (item is not BrokenItem)
                globals.Reporter.Report(LanguageErrors.StatementInGateBody(item.Head.Span));
        }

        CompositeGate gate = new(name.Text, parameters.Length, qubits.Length, [.. steps]);
        Add(name, parameters, gate);
    }

    private static void RequireSquareMatrix(MatrixGateDeclaration declaration)
    {
        var rows = declaration.Rows;
        var size = rows.Length;
        var isSquare = rows.All(row => row.Length == size);
        if (isSquare && size >= 2 && int.IsPow2(size))
            return;

        Token? decimalNumber = null;
        if (rows.Any(row => row.Length > size))
            decimalNumber = rows.Select(DecimalComma.Find).FirstOrDefault(found => found is not null);
        throw LanguageErrors.WrongMatrixSize(declaration.Head, decimalNumber).ToException();
    }

    private static ParameterFormula? FindParameter(ImmutableArray<Token> parameters, Expr word)
    {
        for (var i = 0; i < parameters.Length; i++)
        {
            if (word is NameExpr && parameters[i].Text == word.Head.Text)
                return new ParameterFormula(i);
        }

        return null;
    }

    /// <summary>A matrix may also use the imaginary unit, unless a parameter hides it.</summary>
    private static Formula? FindInMatrix(ImmutableArray<Token> parameters, Expr word)
    {
        if (FindParameter(parameters, word) is { } parameter)
            return parameter;
        if (word is NameExpr { Head.Text: "i" })
            return new ConstantFormula(Complex.ImaginaryOne);
        return null;
    }

    private static GateStep BindStep(
        GateStatement statement,
        GateBinder gates,
        Dictionary<string, int> positions
    )
    {
        var gate = gates.Bind(statement);
        if (statement.Qubits.FirstOrDefault(qubit => qubit is not NameExpr) is { } item)
            throw LanguageErrors.NotAllowedInGateDeclaration(item.Head).ToException();

        ImmutableArray<Token> qubits = [.. statement.Qubits.Select(qubit => qubit.Head)];
        TokenChecks.RequireDistinct(qubits);
        return new(gate, [.. qubits.Select(PositionOf)]);

        int PositionOf(Token qubit)
        {
            if (!positions.TryGetValue(qubit.Text, out var position))
                throw LanguageErrors.UnknownQubit(qubit, positions.Keys).ToException();
            return position;
        }
    }

    private void Add(Token name, ImmutableArray<Token> parameters, GateDefinition gate)
    {
        TokenChecks.RequireDistinct(parameters);
        GateSymbol symbol = new(gate, name.Span)
        {
            AngleNames = [.. parameters.Select(parameter => parameter.Text)],
        };
        globals.Gates.Add(name, symbol);
        globals.Index?.Add(name, SymbolKind.Gate, name.Span, symbol.Describe);
    }
}
