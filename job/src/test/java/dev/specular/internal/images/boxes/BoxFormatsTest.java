package dev.specular.internal.images.boxes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.specular.internal.images.inputs.InputFile;
import dev.specular.internal.images.inputs.InputFinder;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Storage;
import dev.specular.internal.vision.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The box from (10, 20) up to (40, 30) of an image of 200 × 100 pixels, in every format. */
class BoxFormatsTest {
  private static final Storage STORAGE = Storage.withDefaults();

  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();
  private List<InputFile> images;

  @BeforeEach
  void list() throws IOException {
    for (String name : List.of("a.png", "b.png", "sub/a.png", "sub/c.1.jpg")) {
      write("img/" + name, "");
    }
    images = finder().find(folder.resolve("img").toString());
  }

  @Test
  void rowsNameImagesByAnyPathAndABadOneFailsOnlyItsImage() throws IOException {
    Map<String, ImageBoxes> boxes =
        table(
            "boxes.csv",
            "image,x,y,width,height\n"
                + (folder + "/img/a.png,10,20,30,10\n")
                + "C:\\data\\img\\sub\\a.png,10,20,30,10\nc.1,10.5,20,29,10\n"
                + "img/b.png,1,1,5,5\nb,1,1,oops,5\nval/a.png,1,1,5,5\n");
    for (String name : List.of("a.png", "sub/a.png", "sub/c.1.jpg")) {
      assertIsTheBox(boxes.get(name));
    }
    assertThatThrownBy(() -> boxes.get("b.png").read(STORAGE))
        .hasMessageContaining("row 6", "oops");
    assertThat(warnings).singleElement().asString().contains("row 7", "val/a.png");
  }

  @Test
  void aRowOfTheWrongShapeFailsOnlyItsImage() throws IOException {
    String header = "image,x,y,width,height\n";
    Map<String, ImageBoxes> boxes =
        table("boxes.csv", header + "b.png,1,5,1,5,5\n" + header + "c.1,10,20,30,10\n");
    assertIsTheBox(boxes.get("sub/c.1.jpg"));
    assertThat(boxes.get("b.png").error()).contains("row 2", "more cells");
    assertThat(warnings).singleElement().asString().contains("row 3");
  }

  @Test
  void coco() throws IOException {
    Map<String, ImageBoxes> boxes =
        table(
            "instances.json",
            """
            {"annotations": [{"image_id": 7, "segmentation": [[1, 2]], "bbox": [10, 20, 30, 10]},
                             {"image_id": 8, "bbox": null}],
             "info": {}, "images": [{"id": 7, "file_name": "a.png"}, {"file_name": "b.png", "id": 8}]}
            """);
    assertIsTheBox(boxes.get("a.png"));
    assertThat(boxes.get("b.png").error()).contains("annotation 2");
    assertThatThrownBy(() -> table("list.json", "[1]")).hasMessageContaining("not a COCO file");
  }

  @Test
  void yolo() throws IOException {
    assertIsTheBox(own("a.txt", "3 0.125000 0.250000 0.150000 0.100000 0.93\r\n\r\n"));
    assertIsTheBox(own("a.txt", "0 0.05 0.2 0.2 0.25 0.1 0.3"));
    assertIsTheBox(own("a.txt", "0 0.125 0.25 0.15 0.1 0.1 0.22 2 0 0 0"));
    assertThatThrownBy(() -> own("a.txt", "\n0 25 25 30 10").read(STORAGE))
        .hasMessageContaining("line 2", "shares");
  }

  @Test
  void voc() throws IOException {
    assertIsTheBox(
        own(
            "a.xml",
            """
            <annotation><object><name>cat</name>
            <part><bndbox><xmin>1</xmin><ymin>1</ymin><xmax>2</xmax><ymax>2</ymax></bndbox></part>
            <bndbox><xmax>40</xmax><xmin> 11 </xmin><ymin>21.0</ymin><ymax>30</ymax></bndbox>
            </object></annotation>
            """));
    assertThatThrownBy(() -> own("a.xml", "<annotation><object>").read(STORAGE))
        .hasMessageContaining("not valid XML");
  }

  @Test
  void damagedFilesAreOnlyEverBadInput() throws IOException {
    Map<String, String> files =
        Map.of(
            "a.txt", "0 0.1 0.2 0.1 0.1\n1 0.1 0.2 0.3 0.4 0.5 0.1\n",
            "a.xml",
                "<annotation><object><bndbox><xmin>1</xmin><ymin>1</ymin><xmax>2</xmax><ymax>2</ymax></bndbox></object></annotation>",
            "a.json",
                "{\"images\":[{\"id\":1,\"file_name\":\"a.png\"}],\"annotations\":[{\"image_id\":1,\"bbox\":[1,2,3,4]}]}");
    Random random = new Random(1);
    String noise = "0-e.[]{}<>/\",: \n";
    int refused = 0;
    for (String name : new TreeSet<>(files.keySet())) {
      for (int trial = 0; trial < 150; trial++) {
        StringBuilder text = new StringBuilder(files.get(name));
        text.setCharAt(random.nextInt(text.length()), noise.charAt(random.nextInt(noise.length())));
        text.setLength(trial % 5 == 0 ? random.nextInt(text.length()) : text.length());
        try {
          if (name.endsWith("json")) {
            table(name, text.toString());
          } else {
            own(name, text.toString()).read(STORAGE);
          }
        } catch (InputException bad) {
          assertThat(bad).hasMessageContaining(name);
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(200);
  }

  private static void assertIsTheBox(ImageBoxes boxes) {
    assertThat(boxes.read(STORAGE)).hasSize(1);
    Window box = boxes.read(STORAGE).get(0).in(Window.of(100, 200));
    assertThat(box.from()).containsExactly(0, 20, 10);
    assertThat(box.to()).containsExactly(1, 30, 40);
  }

  private Map<String, ImageBoxes> table(String name, String text) throws IOException {
    return BoxTable.read(STORAGE, write(name, text), images, warnings::add);
  }

  private ImageBoxes own(String name, String text) throws IOException {
    return ImageBoxes.inFiles(new InputFile[] {write(name, text)});
  }

  private InputFile write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return finder().find(Files.writeString(folder.resolve(name), text).toString()).get(0);
  }

  private InputFinder finder() {
    return InputFinder.ofRasters(STORAGE, Set.of(), warnings::add);
  }
}
