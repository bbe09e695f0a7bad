using System.Text;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>Prints a procedure's map, with each block as its Kraus operators or as its Choi matrix.</summary>
internal sealed class MapOutput(bool asChoi)
{
    /// <summary>A loss of less probability than this is rounding, and is not printed.</summary>
    private const double Epsilon = 1e-12;

    public string AsText(QplProcedureMap map)
    {
        StringBuilder text = new($"{map.Procedure} : {map.InputType} -> {map.OutputType}\n");
        text.Append(DescribePicture(map)).Append('\n');
        if (asChoi)
            text.Append("Each block's Choi matrix is J = Σ |i⟩⟨j| ⊗ Φ(|i⟩⟨j|)\n");
        else
            text.Append("Each block is Φ(x) = Σ K x K†\n");

        var arrow = map.Picture == QplPicture.Heisenberg ? "<-" : "->";
        foreach (var input in map.Inputs)
        {
            text.Append('\n');
            foreach (var block in input.Blocks)
            {
                text.Append($"{input.Value} {arrow} {block.Value}\n");
                foreach (var matrix in DescribeMatrices(block))
                    text.Append($"    {matrix}\n");
            }

            AppendLosses(text, input);
        }

        return text.ToString();
    }

    public JsonObject AsJson(QplProcedureMap map) =>
        new()
        {
            ["procedure"] = map.Procedure,
            ["input"] = map.InputType,
            ["output"] = map.OutputType,
            ["picture"] = Json.NameOf(map.Picture),
            ["inputs"] = Json.Array(map.Inputs, InputJson),
        };

    private static string DescribePicture(QplProcedureMap map)
    {
        if (map.Picture == QplPicture.Heisenberg)
            return $"Heisenberg picture: Φ takes an observable on {map.OutputType} to one on {map.InputType}";
        return $"Schrödinger picture: Φ takes a state on {map.InputType} to one on {map.OutputType}";
    }

    private static void AppendLosses(StringBuilder text, QplMapInput input)
    {
        if (input.Abort + input.Diverge + input.Unresolved <= Epsilon)
            return;

        text.Append($"{input.Value}: abort {input.Abort:G9}, diverge {input.Diverge:G9}, ");
        text.Append($"unresolved {input.Unresolved:G2}");
        if (input.Qubits > 0)
            text.Append(", from the maximally mixed state");
        text.Append('\n');
    }

    private static JsonArray MatrixJson(QplMatrix matrix)
    {
        var columns = Enumerable.Range(0, matrix.Columns);
        JsonArray RowJson(int row) => Json.Array(columns, column => Json.Of(matrix[row, column]));
        return Json.Array(Enumerable.Range(0, matrix.Rows), RowJson);
    }

    private IEnumerable<string> DescribeMatrices(QplMapBlock block)
    {
        var limit = QplProcedureMap.MaxQubits;
        if (block.Kraus.Count == 0)
            return [$"not listed: over {limit} qubits, with probability {block.Probability:G6}"];
        if (asChoi)
            return [$"J = {block.Choi()}"];
        return block.Kraus.Select(matrix => $"K = {matrix}");
    }

    private JsonObject InputJson(QplMapInput input) =>
        new()
        {
            ["value"] = input.Value,
            ["qubits"] = input.Qubits,
            ["blocks"] = Json.Array(input.Blocks, BlockJson),
            ["abort"] = input.Abort,
            ["diverge"] = input.Diverge,
            ["unresolved"] = input.Unresolved,
        };

    private JsonObject BlockJson(QplMapBlock block) =>
        new()
        {
            ["value"] = block.Value,
            ["qubits"] = block.Qubits,
            ["probability"] = block.Probability,
            [asChoi ? "choi" : "kraus"] = MatricesJson(block),
        };

    private JsonArray? MatricesJson(QplMapBlock block)
    {
        if (block.Kraus.Count == 0)
            return null;
        if (asChoi)
            return MatrixJson(block.Choi()!);
        return Json.Array(block.Kraus, MatrixJson);
    }
}
