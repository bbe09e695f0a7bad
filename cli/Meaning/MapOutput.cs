using System.Numerics;
using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language.Core;
using Qplc.Runtime.Denotation;

namespace Qplc.Cli.Meaning;

/// <summary>
/// Prints a procedure's map. In either picture a block is x ↦ Σ K x K†. The Heisenberg picture takes observables on the output to
/// observables on the input, so its operators are the adjoints of the Schrödinger picture's.
/// </summary>
internal sealed class MapOutput(ProcedureMap map, bool isHeisenberg, bool asChoi)
{
    private const double Invisible = 1e-12;

    public string Text()
    {
        var (input, output) = (TypeText.Of(map.Input), TypeText.Of(map.Output));
        var heading = isHeisenberg
            ? $"Heisenberg picture: Φ takes an observable on {output} to one on {input}"
            : $"Schrödinger picture: Φ takes a state on {input} to one on {output}";
        var legend = asChoi
            ? "Each block's Choi matrix is J = Σ |i⟩⟨j| ⊗ Φ(|i⟩⟨j|)"
            : "Each block is Φ(x) = Σ K x K†";
        return string.Join(
            '\n',
            [$"{map.Name} : {input} -> {output}", heading, legend, .. map.Columns.SelectMany(Lines), ""]
        );
    }

    public string Json() =>
        new JsonObject
        {
            ["procedure"] = map.Name,
            ["input"] = TypeText.Of(map.Input),
            ["output"] = TypeText.Of(map.Output),
            ["picture"] = isHeisenberg ? "heisenberg" : "schrodinger",
            ["inputs"] = ArrayOf(map.Columns, column => new JsonObject
            {
                ["value"] = column.Value,
                ["qubits"] = column.Qubits,
                ["blocks"] = ArrayOf(column.Blocks, Json),
                ["abort"] = column.Shortfall.Abort,
                ["diverge"] = column.Shortfall.Diverge,
                ["unresolved"] = column.Shortfall.Unresolved,
            }),
        }.ToJsonString() + "\n";

    private static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode> json) =>
        new([.. items.Select(json)]);

    /// <summary>Adding zero clears a negative zero.</summary>
    private static JsonArray Json(Matrix<Complex> matrix) =>
        ArrayOf(matrix.EnumerateRows(), row =>
            ArrayOf(row, entry => new JsonArray(entry.Real + 0.0, entry.Imaginary + 0.0))
        );

    private static string Dirac(Matrix<Complex> matrix)
    {
        var (rowQubits, columnQubits) = (int.Log2(matrix.RowCount), int.Log2(matrix.ColumnCount));
        var least = Invisible * matrix.FrobeniusNorm();
        var terms =
            from entry in matrix.EnumerateIndexed()
            where entry.Item3.Magnitude > least
            orderby entry.Item1, entry.Item2
            select (entry.Item3, KetNotation.Basis(entry.Item1, rowQubits, entry.Item2, columnQubits));
        return KetNotation.Sum(terms, most: matrix.RowCount * matrix.ColumnCount);
    }

    private IEnumerable<Matrix<Complex>> Kraus(MapBlock block) =>
        block.Kraus.Select(each => isHeisenberg ? each.ConjugateTranspose() : each);

    private JsonNode Json(MapBlock block) =>
        new JsonObject
        {
            ["value"] = block.Value,
            ["qubits"] = block.Qubits,
            ["probability"] = block.Probability,
            [asChoi ? "choi" : "kraus"] =
                block.Kraus.IsEmpty ? null
                : asChoi ? Json(ProcedureMap.Choi(Kraus(block)))
                : ArrayOf(Kraus(block), Json),
        };

    private IEnumerable<string> Lines(MapColumn column)
    {
        yield return "";
        foreach (var block in column.Blocks)
        {
            yield return $"{column.Value} {(isHeisenberg ? "<-" : "->")} {block.Value}";
            IEnumerable<string> matrices =
                block.Kraus.IsEmpty
                    ?
                    [
                        $"not listed: over {ProcedureMap.MaxQubits} qubits, with probability {KetNotation.Number(block.Probability)}",
                    ]
                : asChoi ? [$"J = {Dirac(ProcedureMap.Choi(Kraus(block)))}"]
                : Kraus(block).Select(each => $"K = {Dirac(each)}");
            foreach (var matrix in matrices)
                yield return $"    {matrix}";
        }

        var (abort, diverge, unresolved) = column.Shortfall;
        var from = column.Qubits > 0 ? ", from the maximally mixed state" : "";
        if (abort + diverge + unresolved > Invisible)
            yield return $"{column.Value}: abort {abort:G9}, diverge {diverge:G9}, unresolved {unresolved:G2}{from}";
    }
}
