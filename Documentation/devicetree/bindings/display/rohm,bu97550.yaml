# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/rohm,bu97550.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ROHM BU97550, and Sanyo LC75853N and LC75854, LCD segment drivers

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  They drive up to 528, 126 and 164 segments. Some of those pins can instead
  scan keys or be outputs, which puts DC on any glass that is wired to them.
  Segments are named by the datasheet's display bits, with 1 for D1. SCE is the
  chip select, and SDO is both MISO and the request for a key read. Sanyo calls
  them CE and DO.

properties:
  compatible:
    enum:
      - onnn,lc75853
      - onnn,lc75854
      - rohm,bu97550

  reg:
    maxItems: 1

  spi-cs-high: true
  spi-cpha: true
  spi-cpol: true

  select-gpios:
    description:
      SCE, which is active high, if it is on a line of its own. The host's chip
      select is then left unconnected.
    maxItems: 1

  vdd-supply:
    description: The supply. The safe contrasts follow from its voltage.

  clocks:
    description: A clock of 30 kHz to 1 MHz on OSC_IN, in place of S70.
    maxItems: 1

  interrupts:
    description: SDO, on its falling edge or its low level.
    maxItems: 1

  sdo-gpios:
    description: SDO, which is active low. It is polled if there is no interrupt.
    maxItems: 1

  backlight:
    description: The backlight of the glass, unless this chip's outputs drive it.
    $ref: /schemas/types.yaml#/definitions/phandle

  default-state:
    description:
      With "keep", a picture that the boot loader left on the glass stays until
      the first one is shown. With "off", the glass is blank until then.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [off, keep]
    default: off

  retain-state-shutdown:
    description:
      The glass keeps its last picture through a power-off or a reboot, for as
      long as the board keeps the supplies, any clock and the levels of the
      control lines.
    type: boolean

  retain-state-suspended:
    description:
      The glass keeps its picture while the system is suspended. The board must
      keep the supplies, any clock and the levels of the control lines.
    type: boolean

  width-mm:
    maximum: 65535

  height-mm:
    maximum: 65535

  rohm,commons:
    description: The denominator of the duty, with 1 for static drive.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 3, 4, 5, 7, 8]

  rohm,frames:
    description: |
      The datasheet's figure of the serial data for this duty: a string for each
      frame, in wire order, without the address. Its words are display bits, as
      in D5 or D1-D93; control fields or their bits, as in KM or KM0; and
      literal bits, as in 001 or 0*23. Every display bit and control bit appears
      exactly once, and each frame is whole bytes.
    $ref: /schemas/types.yaml#/definitions/string-array

  firmware-name:
    description:
      Without rohm,frames, a text file that has the same, with a line for each
      frame. The default is bu97550-N.frames, where N is rohm,commons.
    maxItems: 1

  rohm,bias:
    description:
      The denominator of the bias. The default is 1 for static drive, 4 for
      seven or eight commons, and otherwise 3.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [3, 1, 4, 2]

  rohm,frame-divider:
    description:
      The periods of the clock in a frame of the display. The default is that
      which comes nearest to 80 Hz.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [12288, 10752, 9216, 7680, 6144, 4608, 3840, 3072, 2880, 2688, 2496,
           2304, 2112, 1920, 1728, 1536]

  rohm,frame-inversion:
    description: The drive is inverted with each frame, and not with each line.
    type: boolean

  rohm,contrast:
    description:
      Which of the LCD voltages that are safe at this VDD, from the lowest up.
      The default is the highest, which is VDD.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 11

  rohm,outputs:
    description: How many pins, from S1/P1/G1 on, are outputs and not segments.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 9
    default: 0

  gpio-controller: true

  '#gpio-cells':
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 9

  '#pwm-cells':
    const: 3

  lines-initial-states:
    description: The outputs that start high, with S1 in bit 0.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 0x1ff
    default: 0

  keypad,num-rows:
    description: The scan lines, which are the last of KS1 to KS6.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 6
    default: 6

  keypad,num-columns:
    description: The inputs, from KI1 on.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 5
    default: 5

  linux,keymap:
    minItems: 1
    maxItems: 30

  poll-interval:
    minimum: 1
    maximum: 1000
    default: 20

  autorepeat: true

  wakeup-source:
    description: A key wakes the system, through the interrupt.
    type: boolean

  rohm,wakeup-rows:
    description:
      How many of the last rows wake the system; by default all. Sanyo's chips
      can choose 1, 2 or all.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 6

  rohm,needs-ghost-filter:
    description:
      The keys have no diodes. No press is reported while the keys that are down
      could include one that only seems so.
    type: boolean

  digits:
    description: The characters of the glass, numbered from 0 on the left.
    type: object
    additionalProperties: false

    properties:
      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

    patternProperties:
      '^digit@[0-9a-f]+$':
        type: object
        additionalProperties: false

        properties:
          reg:
            maxItems: 1

          rohm,segments:
            description:
              The display bits of segments a to g, or of a to f, g1, g2 and h to
              m. One that the glass lacks is 0. Segments of this digit that are
              tied together repeat their bit.
            $ref: /schemas/types.yaml#/definitions/uint32-array
            oneOf:
              - minItems: 7
                maxItems: 7
                items:
                  maximum: 528
              - minItems: 14
                maxItems: 14
                items:
                  maximum: 528

          rohm,decimal-point:
            description: The display bit of the point that follows the digit.
            $ref: /schemas/types.yaml#/definitions/uint32
            maximum: 528

          rohm,colon:
            description:
              The display bit of the colon that follows the digit. The colons of
              several digits may share one bit.
            $ref: /schemas/types.yaml#/definitions/uint32
            maximum: 528

        required:
          - reg
          - rohm,segments

    required:
      - '#address-cells'
      - '#size-cells'

  icons:
    description: Icon N is display bit N.
    $ref: stnlcd-icons.yaml#
    patternProperties:
      '^led@':
        type: object
        properties:
          reg:
            minimum: 1
            maximum: 528

required:
  - compatible
  - reg

anyOf:
  - required: [spi-cs-high]
  - required: [select-gpios]

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]
  gpio-controller: ['rohm,outputs', '#gpio-cells']
  '#pwm-cells': ['rohm,outputs']
  keypad,num-rows: ['linux,keymap']
  keypad,num-columns: ['linux,keymap']
  wakeup-source: ['linux,keymap']
  lines-initial-states: ['rohm,outputs']
  rohm,needs-ghost-filter: ['linux,keymap']
  rohm,wakeup-rows: [wakeup-source]

allOf:
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      required:
        - linux,keymap
    then:
      anyOf:
        - required: [interrupts]
        - required: [interrupts-extended]
        - required: [sdo-gpios]
  - if:
      properties:
        compatible:
          const: rohm,bu97550
    then:
      required:
        - rohm,commons
    else:
      properties:
        clocks: false
        firmware-name: false
        '#pwm-cells': false
        rohm,commons: false
        rohm,contrast: false
        rohm,frame-divider: false
        rohm,frame-inversion: false
        rohm,frames: false
        rohm,bias:
          enum: [3, 2]
        rohm,outputs:
          enum: [0, 2, 3, 4]

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "rohm,bu97550";
            reg = <0>;
            spi-max-frequency = <3000000>;
            spi-cs-high;
            vdd-supply = <&vdd_5v0>;

            rohm,commons = <4>;

            rohm,outputs = <2>;
            gpio-controller;
            #gpio-cells = <2>;
            #pwm-cells = <3>;

            interrupts = <25 IRQ_TYPE_LEVEL_LOW>;
            sdo-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            wakeup-source;
            keypad,num-rows = <1>;
            keypad,num-columns = <2>;
            linux,keymap = <MATRIX_KEY(0, 0, KEY_UP) MATRIX_KEY(0, 1, KEY_DOWN)>;

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    rohm,segments = <37 38 39 40 41 42 43>;
                    rohm,decimal-point = <44>;
                    rohm,colon = <46>;
                };
            };

            icons {
                #address-cells = <1>;
                #size-cells = <0>;

                led@2d {
                    reg = <0x2d>;
                    function = "alarm";
                };
            };
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "onnn,lc75853";
            reg = <0>;
            select-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
        };
    };
