namespace EBayes.Files.Compiling;

/// <summary>The assembly made from some model files, and the compiler's warnings about them.</summary>
internal sealed record CompiledModels(byte[] Image, IReadOnlyList<ModelDiagnostic> Warnings);

/// <summary>A line of the compiler's output. It names its file by position, so that it stays true when the file is moved.</summary>
/// <param name="File">The index of the model file; −1 if the text stands alone.</param>
/// <param name="Text">What follows the file's name, such as "(3,5): error EB0004: …".</param>
internal sealed record ModelDiagnostic(int File, string Text)
{
    public string Describe(IReadOnlyList<ModelSource> sources) => Output.Escape.Plain(File < 0 ? Text : sources[File].Path + Text);
}
