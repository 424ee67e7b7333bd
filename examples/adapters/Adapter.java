// matrixpak conform -- java Adapter.java
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

public class Adapter {
    static final String HELLO = "{\"protocol\": 1, \"name\": \"Adapter.java\", \"version\": \"1\","
        + " \"numbers\": \"float64\", \"operations\": [\"multiply\", \"determinant\", \"inverse\"]}";

    // Call your own library here.
    static String run(String op, double[][][] args) {
        switch (op) {
            case "multiply": return json(Library.multiply(args[0], args[1]));
            case "inverse": return json(Library.inverse(args[0]));
            default: return Double.toString(Library.determinant(args[0]));
        }
    }

    public static void main(String[] unused) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = in.readLine()) != null; ) {
            String op = field(line, "op");
            if (op.equals("hello")) {
                System.out.println(HELLO);
                continue;
            }
            String reply;
            try {
                reply = "\"result\": " + run(op, matrices(line));
            } catch (RuntimeException error) {
                reply = "\"refused\": \"" + error.toString().replaceAll("[\"\\\\\\s]", " ") + "\"";
            }
            System.out.println("{\"id\": " + field(line, "id") + ", " + reply + "}");
        }
    }

    static String field(String line, String name) {
        Matcher match = Pattern.compile("\"" + name + "\":\\s*\"?(\\w+)").matcher(line);
        return match.find() ? match.group(1) : "";
    }

    // Each matrix is [["1", "2"], ["3", "4"]].
    static double[][][] matrices(String line) {
        return Pattern.compile("\\[\\[(\".*?)\\]\\]").matcher(line).results()
            .map(matrix -> Arrays.stream(matrix.group(1).replaceAll("[\"\\s]", "").split("\\],\\["))
                .map(row -> Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray())
                .toArray(double[][]::new))
            .toArray(double[][][]::new);
    }

    static String json(double[][] a) {
        return Arrays.stream(a).map(Arrays::toString).collect(Collectors.joining(",", "[", "]"));
    }
}

// A stand-in for the library under test.
class Library {
    static double[][] multiply(double[][] a, double[][] b) {
        if (a[0].length != b.length) throw new IllegalArgumentException("shapes do not match");
        double[][] c = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++)
            for (int j = 0; j < b[0].length; j++)
                for (int k = 0; k < b.length; k++) c[i][j] += a[i][k] * b[k][j];
        return c;
    }

    static double determinant(double[][] a) {
        return eliminate(a, new double[a.length][0]);
    }

    static double[][] inverse(double[][] a) {
        double[][] x = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) x[i][i] = 1;
        if (eliminate(a, x) == 0) throw new ArithmeticException("singular");
        return x;
    }

    // Gauss-Jordan with partial pivoting, in place. Returns the determinant of a.
    static double eliminate(double[][] a, double[][] b) {
        int n = a.length;
        if (a[0].length != n) throw new IllegalArgumentException("not square");
        double determinant = 1;
        for (int k = 0; k < n; k++) {
            int best = k;
            for (int i = k; i < n; i++) if (Math.abs(a[i][k]) > Math.abs(a[best][k])) best = i;
            double pivot = a[best][k];
            if (pivot == 0) return 0;
            determinant *= best == k ? pivot : -pivot;
            for (double[][] m : new double[][][] {b, a}) {
                double[] top = m[best];
                m[best] = m[k];
                m[k] = top;
                for (int j = 0; j < top.length; j++) top[j] /= pivot;
            }
            for (int i = 0; i < n; i++) {
                double factor = i == k ? 0 : a[i][k];
                for (int j = 0; j < n; j++) a[i][j] -= factor * a[k][j];
                for (int j = 0; j < b[i].length; j++) b[i][j] -= factor * b[k][j];
            }
        }
        return determinant;
    }
}
